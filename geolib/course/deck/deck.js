// Cuts a lesson into slides and moves between them. A heading starts a section; deck.css breaks
// each section into as many slides as it needs.
"use strict";
(() => {
  const WIDTH = 1280;
  const HEIGHT = 720;
  const $ = (id) => document.getElementById(id);
  const deck = $("deck");
  const sections = [];

  function add(parent, tag, className) {
    return parent.appendChild(Object.assign(document.createElement(tag), { className }));
  }

  function startSection(heading) {
    const node = deck.insertBefore(document.createElement("section"), deck.lastElementChild);
    const title = add(node, "div", "title jp-MarkdownOutput"); // Voilà typesets this class
    heading.querySelector(".anchor-link")?.remove();
    title.append(heading);
    sections.push({ node, title, flow: add(node, "div", "flow"), slides: 1 });
    const indent = "\u2003".repeat(Math.max(0, heading.tagName[1] - 2));
    $("contents").add(new Option(indent + heading.textContent.replaceAll("$", "")));
  }

  function currentFlow() {
    if (!sections.length) {
      startSection(Object.assign(document.createElement("h1"), { textContent: document.title }));
    }
    return sections.at(-1).flow;
  }

  function cutAtHeadings() {
    for (const cell of $("cells").querySelectorAll(":scope > div")) {
      if (!cell.matches(".prose")) {
        currentFlow().append(cell);
        continue;
      }
      let prose = null;
      for (const part of [...cell.childNodes]) {
        if (/^H[1-6]$/.test(part.nodeName)) {
          startSection(part);
          prose = null;
        } else if (prose || part.nodeType === Node.ELEMENT_NODE || part.textContent.trim()) {
          (prose ??= add(currentFlow(), "div", "jp-MarkdownOutput")).append(part);
        }
      }
    }
    currentFlow();
    $("cells").remove();
    for (const link of deck.querySelectorAll('section a[href]:not([href^="#"])')) {
      link.target = "_blank"; // leaving the page would end the kernel, and lose the sliders' values
    }
  }

  // Layout

  const scale = () => deck.getBoundingClientRect().width / WIDTH;

  /** Shrink whatever cannot be broken across slides and is too large for one. */
  function shrink(elements, room) {
    for (const element of elements) {
      if (element.style.zoom) element.style.zoom = "";
    }
    for (const element of elements) {
      const edge = room.getBoundingClientRect().left;
      for (let tries = 0; tries < 4; tries++) {
        const pieces = [...element.getClientRects()];
        if (!pieces.length) break;
        const indent = ((element.parentElement.getClientRects()[0].left - edge) / scale() + 1) % WIDTH;
        const wide = pieces[0].width / scale() / (room.clientWidth + 1 - indent);
        const whole = element.matches("table") ? [...element.rows] : [element];
        const high = Math.max(0, ...whole.map(heightOf)) / room.clientHeight;
        const excess = Math.max(wide, high);
        if (excess <= 1.001) break;
        element.style.zoom = (0.99 * (element.style.zoom || 1)) / excess;
      }
    }
  }

  function heightOf(element) {
    return [...element.getClientRects()].reduce((sum, piece) => sum + piece.height, 0) / scale();
  }

  function layOut(section) {
    const { node, title, flow } = section;
    node.classList.toggle("divider", !flow.querySelector(
      deck.matches(".with-code") ? "*" : ".jp-MarkdownOutput, .output"));
    shrink([...title.children], title);
    shrink([...flow.querySelectorAll("mjx-container, table, svg:not(svg svg), iframe, video")], flow);
    section.slides = Math.max(1, Math.ceil(flow.scrollWidth / WIDTH));
  }

  // Outputs arrive late, and widgets change size, so a section is laid out again when it changes.
  const changed = new Set();
  const watcher = new MutationObserver((records) => records.forEach(noteChange));

  function noteChange({ target }) {
    const section = sectionOf(target);
    if (!section) return;
    if (!changed.size) requestAnimationFrame(refresh);
    changed.add(section);
  }

  function refresh() {
    watcher.takeRecords().forEach(noteChange);
    changed.forEach(layOut);
    changed.clear();
    show();
    watcher.takeRecords();
  }

  function refreshAll() {
    sections.forEach((section) => changed.add(section));
    refresh();
  }

  // Position

  let at = { section: 0, slide: 0 };
  const slideNow = () => Math.min(at.slide, sections[at.section].slides - 1);
  const sectionOf = (node) => sections.find((section) => section.node.contains(node));

  function show() {
    const { node, flow } = sections[at.section];
    for (const section of sections) section.node.classList.toggle("current", section.node === node);
    flow.style.translate = `${-slideNow() * WIDTH}px`;
    const count = (some) => some.reduce((sum, section) => sum + section.slides, 0);
    const place = `${count(sections.slice(0, at.section)) + slideNow() + 1} / ${count(sections)}`;
    if ($("counter").value !== place) $("counter").value = place;
    $("contents").selectedIndex = at.section;
  }

  function go(section, slide) {
    at = { section, slide };
    history.replaceState(null, "", `#${section + 1}.${slide + 1}`);
    show();
  }

  function step(by) {
    document.activeElement.blur(); // or keys would go on moving a slider that is out of sight
    const slide = slideNow() + by;
    const neighbour = sections[at.section + by];
    if (slide >= 0 && slide < sections[at.section].slides) go(at.section, slide);
    else if (neighbour) go(at.section + by, by > 0 ? 0 : neighbour.slides - 1);
  }

  function slideOf(element) {
    const left = element.getClientRects()[0]?.left;
    const edge = sectionOf(element).flow.getBoundingClientRect().left;
    return Math.max(0, Math.floor(((left - edge) / scale() + 50) / WIDTH));
  }

  function goTo(element) {
    if (sectionOf(element)) go(sections.indexOf(sectionOf(element)), slideOf(element) || 0);
  }

  function followAddress() {
    const [, section, slide] = location.hash.match(/^#([1-9]\d*)\.([1-9]\d*)$/) ?? [];
    if (sections[section - 1]) go(section - 1, slide - 1);
    else goTo($(location.hash.slice(1)) ?? $(decodeURIComponent(location.hash.slice(1))));
  }

  function toggleCode() {
    const blocks = sections[at.section].flow.querySelectorAll(".jp-MarkdownOutput > *, .cell, .output");
    const first = [...blocks].find((block) => block.offsetHeight && slideOf(block) === slideNow());
    $("toggle-code").ariaPressed = deck.classList.toggle("with-code");
    refreshAll();
    if (first && slideNow()) goTo(first);
  }

  function toggleFullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else document.documentElement.requestFullscreen();
  }

  // Keys

  const next = () => step(1);
  const previous = () => step(-1);
  const blank = () => document.body.classList.toggle("blank");
  const ALWAYS = { PageDown: next, PageUp: previous, Escape: () => document.activeElement.blur() };
  const OUTSIDE_CONTROLS = {
    ArrowRight: next,
    ArrowDown: next,
    " ": next,
    ArrowLeft: previous,
    ArrowUp: previous,
    Home: () => go(0, 0),
    End: () => go(sections.length - 1, sections.at(-1).slides - 1),
    c: toggleCode,
    f: toggleFullScreen,
    F5: toggleFullScreen, // a clicker's "start" button, which would otherwise run the lesson again
    b: blank,
    ".": blank,
  };

  function onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const taken =
      event.target.closest("input, textarea, select, [contenteditable], [role=slider]") ||
      (key === " " && event.target.closest("button, summary"));
    const action = ALWAYS[key] ?? (taken && key !== "F5" ? null : OUTSIDE_CONTROLS[key]);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (action !== blank) document.body.classList.remove("blank");
    action();
  }

  function fitWindow() {
    deck.style.scale = Math.min(innerWidth / WIDTH, innerHeight / HEIGHT);
  }

  /** On rare occasions Voilà never draws the outputs. Load again, but never twice running. */
  function recoverFromStall() {
    const stalled = $("running") || deck.querySelector(
      "div.output:not(:has(.jp-OutputArea-output > *)), .jupyter-widgets.loading");
    const again = sessionStorage.getItem("stalled");
    sessionStorage.setItem("stalled", stalled && !again ? "yes" : "");
    if (stalled && !again) location.reload();
  }

  setTimeout(recoverFromStall, 40_000);
  cutAtHeadings();
  document.title = $("contents").options[0].text;
  fitWindow();
  followAddress();
  for (const { node } of sections) {
    watcher.observe(node, { subtree: true, childList: true, attributeFilter: ["style", "open"] });
  }
  deck.addEventListener("load", noteChange, true);
  deck.addEventListener("focusin", ({ target }) => target.matches(":focus-visible") && goTo(target));
  document.fonts.addEventListener("loadingdone", refreshAll);
  addEventListener("resize", fitWindow);
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", onKey, true);
  const buttons = { next, previous, "toggle-code": toggleCode, "full-screen": toggleFullScreen };
  for (const [id, action] of Object.entries(buttons)) $(id).onclick = action;
  $("contents").onchange = ({ target }) => {
    go(target.selectedIndex, 0);
    target.blur();
  };

  // Voilà calls this once its styles have loaded.
  window.cellLoaded = true;
  window.voila_finish = () => {
    $("running")?.remove();
    refreshAll();
  };
})();
