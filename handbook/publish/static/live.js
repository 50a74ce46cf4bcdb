// Under `friction-handbook read`, swaps each explorer's frames for ipywidgets on a kernel.
// It runs in the head, so that the kernel draws while the browser reads the page.
"use strict";

(() => {
  if (!window.handbookHasKernel) return;

  // The login cookie is set by now; keep the token out of bookmarks and history.
  const address = new URL(location);
  address.searchParams.delete("token");
  history.replaceState(null, "", address);

  const code = JSON.parse(document.getElementById("live-cells")?.textContent ?? null);
  if (!code) return;
  const pageRead = new Promise((resolve) =>
    addEventListener("DOMContentLoaded", () => resolve(window.handbookExplorers)));
  const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
  const REFUSED = "explorer-refused";
  const START_LIMIT_MS = 120_000;
  const REST_WAIT_MS = 2000;
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // A long page holds the browser for up to a second. So the layout and the formulas below
  // the window wait until the figures are live, or the reader stirs.
  let setTheRest;
  const restIsDue = new Promise((resolve) => (setTheRest = resolve));
  for (const stir of ["pointerdown", "keydown", "beforeprint"]) {
    addEventListener(stir, setTheRest, { once: true, capture: true });
  }
  // Not captured, since the theme scrolls its sidebar as a page opens.
  addEventListener("scroll", setTheRest, { once: true });
  setTimeout(setTheRest, REST_WAIT_MS);
  // To go to an anchor, or back to where it was, the browser needs the true heights.
  if (!location.hash && performance.getEntriesByType("navigation")[0]?.type === "navigate") {
    const { classList } = document.documentElement;
    classList.add("page-opening");
    restIsDue.then(() => classList.remove("page-opening"));
    // On this event the theme measures each block of code, which would lay them all out.
    addEventListener("load", (event) => {
      event.stopImmediatePropagation();
      restIsDue.then(() => dispatchEvent(new Event("load")));
    }, { once: true });
  }
  document.addEventListener("readystatechange", () => {
    if (!window.MathJax || location.hash) return;
    MathJax.startup = {
      async pageReady() {
        const formulas = [...document.querySelectorAll(".math")];
        const far = formulas.findIndex((x) => x.getBoundingClientRect().top >= innerHeight);
        const near = far < 0 ? formulas : formulas.slice(0, far);
        if (near.length) await MathJax.typesetPromise(near);
        await restIsDue;
        await MathJax.typesetPromise();
      },
    };
  }, { once: true });

  let pointerDown = false;
  addEventListener("pointerdown", () => (pointerDown = true), true);
  for (const end of ["pointerup", "pointercancel"]) {
    addEventListener(end, () => (pointerDown = false), true);
  }

  // Unlike a script element, this does not hold up the page's load event.
  // A browser remembers a failed import, so each new try has a new address.
  let failedLoads = 0;
  async function loadThebe() {
    console.debug = () => {}; // thebe would log each widget and each message
    try {
      await import(`/thebe/index.js${failedLoads ? `?${failedLoads}` : ""}`);
    } catch (error) {
      failedLoads++;
      throw error;
    }
  }

  // One explorer's widgets, from their first picture until the kernel goes.
  class LiveFace {
    constructor(explorer, cell, rows) {
      this.explorer = explorer;
      // A slider shares a row with the field for its number; a list stands alone.
      const parts = rows.map((row) => row.get("children") ?? [row]);
      this.models = parts.map(([model]) => model);
      this.fieldModels = parts.map(([, field]) => field);
      this.moved = 0;
      this.element = Object.assign(document.createElement("div"), { className: "explorer-live" });
      explorer.face.after(this.element);
      cell.attachToDOM(this.element);
      this.models.forEach((model, i) => {
        model.on("change:index", () => {
          this.moved = i;
          this.announce(i, model.get("_options_labels")[model.get("index")]);
        });
        this.fieldModels[i]?.on("change:value change:_dom_classes", (field) => {
          this.moved = i;
          this.announce(i, field.get("value"));
          this.field(i)?.setAttribute("aria-invalid", field.get("_dom_classes").includes(REFUSED));
        });
      });
      // Typing then replaces the old number.
      this.element.addEventListener("focusin", ({ target }) => target.select?.());
    }

    // Follows the reader's setting until the kernel has drawn it and no drag is under way.
    async takeOver(isLost) {
      const { explorer } = this;
      const drawn = () => this.element.querySelector("[data-setting]")?.dataset.setting;
      const rendered = () => this.handles.length === this.models.length
        && this.fieldModels.every((model, i) => !model || this.field(i))
        && this.element.querySelector(".explorer-picture");
      while (!rendered() || drawn() !== explorer.setting.join() || pointerDown) {
        if (isLost()) return;
        explorer.setting.forEach((index, i) => {
          if (this.models[i].get("index") === index) return;
          this.models[i].set("index", index);
          this.models[i].save_changes();
        });
        await pause(10);
      }
      if (isLost()) return;
      this.element.querySelector(".explorer-picture").alt = explorer.picture.alt;
      this.element.querySelector(".explorer-backdrop").alt = "";
      this.element.querySelector(".explorer-caption").setAttribute("aria-live", "polite");
      // A label's title is "null".
      this.element.querySelectorAll("[title]").forEach((part) => part.removeAttribute("title"));
      this.nameControls();
      const focused = explorer.inputs.indexOf(document.activeElement);
      explorer.face.remove();
      explorer.root.dataset.mode = "live";
      explorer.status.textContent = "Live: Python computes each picture."
        + (this.fieldModels.some(Boolean) ? " You can type a slider’s number." : "");
      this.handles[focused]?.focus({ preventScroll: true });
    }

    get handles() {
      return [...this.element.querySelectorAll("[role=slider], select")];
    }

    field(i) {
      return this.handles[i]?.closest(".explorer-slider")?.querySelector(".explorer-field input");
    }

    // ipywidgets leaves its sliders and fields unnamed.
    nameControls() {
      this.handles.forEach((handle, i) => {
        const name = this.models[i].get("description");
        handle.setAttribute("aria-label", name);
        const field = this.field(i);
        if (!field) return;
        field.setAttribute("aria-label", `${name}, typed`);
        Object.assign(field, { autocomplete: "off", autocapitalize: "off", spellcheck: false });
        this.announce(i, this.fieldModels[i].get("value"));
      });
    }

    // A slider would otherwise announce its index as its value.
    announce(i, label) {
      const handle = this.handles[i];
      if (handle?.role !== "slider") return;
      requestAnimationFrame(() => handle.setAttribute("aria-valuetext", label));
    }

    giveBack() {
      const { explorer } = this;
      const focused = this.handles.findIndex(
        (handle, i) => [handle, this.field(i)].includes(document.activeElement));
      if (explorer.root.dataset.mode === "live") {
        this.element.before(explorer.face);
        explorer.root.dataset.mode = "frames";
        explorer.show(this.models.map((model) => model.get("index")), this.moved);
        explorer.inputs[focused]?.focus({ preventScroll: true });
      }
      this.element.remove();
    }
  }

  // The page's kernel, from start to loss.
  class Connection {
    faces = [];
    lost = false;

    async open() {
      pageRead.then((explorers) => explorers.forEach((x) => x.say("Python is starting.")));
      const timer = setTimeout(() => this.close("Python did not start."), START_LIMIT_MS);
      try {
        // The kernel boots while thebe loads.
        await Promise.all([this.takeKernel(), loadThebe()]);
        if (!this.lost) await this.runCells();
      } catch (error) {
        console.warn(error);
        this.close("Python did not start.");
      } finally {
        clearTimeout(timer);
      }
    }

    // The server takes the kernel back when this socket closes.
    async takeKernel() {
      const page = location.pathname.replace("/handbook/", "");
      this.lease = new WebSocket(`ws://${location.host}/lease?page=${page}`);
      this.model = await new Promise((resolve) => {
        this.lease.onmessage = ({ data }) => resolve(JSON.parse(data));
        this.lease.onclose = () => resolve();
      });
      if (this.model || this.lost) return;
      // A socket does not say why it was refused.
      const { status } = await fetch("/api/status");
      if (status === 403) this.close("The book was restarted: first open its new address.");
      throw new Error("the server gave no kernel");
    }

    async runCells() {
      const { api } = window.thebeCore;
      const config = api.makeConfiguration({
        serverSettings: { baseUrl: location.origin, token: "", appendToken: false },
        savedSessionOptions: { enabled: false },
      });
      // Without the empty options, thebe fetches MathJax from a CDN.
      const mime = api.makeRenderMimeRegistry({});
      this.server = api.connectToJupyter(config);
      this.session = await this.server.connectToExistingSession(this.model, mime);
      const { manager, kernel } = this.session;
      // Without this, thebe waits for require.js from a CDN. Core widgets do not need it.
      manager._loader = { requested: true, ready: Promise.resolve() };
      // The manager asks for the widgets that the kernel made before we connected.
      const restored = new Promise((resolve) => manager.restored.connect(resolve));

      const stopped = () => this.close("Python stopped.");
      kernel.statusChanged.connect((_, status) => {
        if (["restarting", "autorestarting", "dead"].includes(status)) stopped();
      });

      const blocks = code.explorers.map((cell, i) => ({
        id: `cell-${i}`,
        source: `warm_up.show(*${JSON.stringify([code.imports, cell])})`,
      }));
      const notebook = api.setupNotebookFromBlocks(blocks, config, mime);
      notebook.attachSession(this.session);
      const results = notebook.cells.map((cell) => cell.execute());
      await results[0];
      kernel.connectionStatusChanged.connect((_, status) => {
        if (status !== "connected") stopped();
      });
      const [explorers] = await Promise.all([pageRead, restored]);
      const takeOvers = [];
      for (const [i, cell] of notebook.cells.entries()) {
        const result = await results[i];
        if (!result || result.error) throw new Error(JSON.stringify(result?.error));
        // The workbench brings a face of its own.
        if (explorers[i].goLive?.(this, cell)) continue;
        const view = cell.outputs.find((output) => output.data?.[WIDGET_VIEW]);
        const box = await manager.get_model(view.data[WIDGET_VIEW].model_id);
        const rows = box.get("children")[1].get("children").slice(0, -1); // Reset is last
        if (this.lost) return;
        const face = new LiveFace(explorers[i], cell, rows);
        this.faces.push(face);
        takeOvers.push(face.takeOver(() => this.lost));
      }
      Promise.all(takeOvers).then(setTheRest);
    }

    close(news) {
      if (this.lost) return;
      this.lost = true;
      this.faces.forEach((face) => face.giveBack());
      this.lease.close();
      // Left alone, the client would poll and redial the dead kernel for ever.
      // It throws if it is disposed of from inside one of its own signals.
      setTimeout(() => {
        this.server?.serviceManager?.dispose();
        this.server?.sessionManager?.dispose();
      });
      pageRead.then((explorers) => explorers.forEach((explorer) => {
        explorer.say(news);
        explorer.status.append(" ", Object.assign(document.createElement("button"), {
          type: "button",
          textContent: "Restart Python",
          onclick: connect,
        }));
      }));
    }
  }

  let connection;
  function connect() {
    connection = new Connection();
    connection.open();
  }
  // The server keeps only a few kernels, so a tab takes one when it is looked at.
  const connectIfShown = () => !document.hidden && (connection?.lost ?? true) && connect();
  connectIfShown();
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return; // only Back brings a page that has lost its kernel
    connection?.close("Python stopped.");
    connectIfShown();
  });
  document.addEventListener("visibilitychange", connectIfShown);
  addEventListener("pagehide", () => connection?.lease.close());
})();
