// Notes when the user acts, and when each new picture on the stage is ready to be painted.
() => {
  const watch = (window.stopwatch = { input: 0, pictures: [], answered: 0 });
  const painted = () => requestAnimationFrame(() => watch.pictures.push(performance.now()));
  for (const kind of ["keydown", "mousemove"]) {
    window.addEventListener(kind, event => (watch.input = event.timeStamp), true);
  }

  let shown = "";
  const loaded = async ({ target }) => {
    // An explorer sharpens its picture once the slider rests, and an output area may load the same
    // picture twice. Neither is a new frame.
    if (!target.closest?.(".stage") || target.naturalWidth > target.width * 1.9) return;
    if (target.src === shown) return;
    shown = target.src;
    await target.decode().catch(() => {}); // it fails if a newer picture has replaced this one
    painted();
  };
  document.addEventListener("load", loaded, true);

  const drawImage = CanvasRenderingContext2D.prototype.drawImage; // ipympl paints on a canvas
  CanvasRenderingContext2D.prototype.drawImage = function (...what) {
    drawImage.apply(this, what);
    if (this.canvas.closest?.(".stage")) painted();
  };

  // The widgets' messages that the kernel has not finished with. Their pictures are still to come.
  const waiting = new Set();
  const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
  kernel.anyMessage.connect((_, { msg, direction }) => {
    if (direction === "send" && msg.header.msg_type === "comm_msg") waiting.add(msg.header.msg_id);
    if (msg.content.execution_state === "idle" && waiting.delete(msg.parent_header.msg_id))
      watch.answered = performance.now();
  });

  // The times of the pictures since the last input, once the kernel has nothing left to answer and
  // none has come for `quiet` ms; or for `patience` ms, if none has come at all. The wait happens
  // here, with timers, so that it takes no processor from the kernel.
  watch.since = async (patience, quiet) => {
    const later = () => watch.pictures.filter(time => time > watch.input);
    const start = performance.now();
    const end = () =>
      later().length ? later().at(-1) + quiet : Math.max(start, watch.answered) + patience;
    while (waiting.size || performance.now() < end())
      await new Promise(done => setTimeout(done, 15));
    return later().map(time => time - watch.input);
  };
}
