"""Which kernel a page is lent. `tests/browser/test_live.py` has the pages."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from handbook.publish import kernel_pool

OTHER = "show('', 'import sys; sys.version')"


def with_pool(use, folder):
    async def run():
        pool = kernel_pool.KernelPool(root_dir=str(folder), connection_dir=str(folder))
        pool.open(None)
        try:
            return await use(pool)
        finally:
            await pool.shutdown_all()

    # After a browser test, this thread's event loop is Playwright's.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, run()).result()


def test_calls_that_overlap_are_each_answered(tmp_path):
    """A page may come, or leave, while its kernel prepares a figure."""

    async def overlap(pool):
        kernel = await pool.lend("")
        assert await pool._run(kernel, "clear()")
        slow = "prepare('', 'import time; time.sleep(1)')"
        first = asyncio.create_task(pool._run(kernel, slow))
        await asyncio.sleep(0.3)
        return [await pool._run(kernel, "clear()"), await first]

    assert with_pool(overlap, tmp_path) == [True, True]


@pytest.mark.parametrize(
    ("edits", "call", "is_reused"),
    [
        ((1, 1, 1), "clear()", True),
        ((1, 1, 2, 2), "clear()", False),
        ((1,) * 4, OTHER, False),
    ],
    ids=["as it was", "after an edit", "after more than explorers"],
)
def test_a_kernel_is_lent_again_only_if_fit(
    edits, call, is_reused, monkeypatch, tmp_path
):
    monkeypatch.setattr(kernel_pool, "_last_edit", iter(edits).__next__)

    async def two_pages(pool):
        first = await pool.lend("")
        assert await pool._run(first, call)
        await pool.take_back(first)
        return first, await pool.lend("")

    first, second = with_pool(two_pages, tmp_path)
    assert (first == second) == is_reused
