// Notes when the user acts and when each new picture inside `box` is ready to be painted.
box => {
  const watch = (window.stopwatch = { input: 0, pictures: [] });
  for (const kind of ["keydown", "mousemove"]) {
    window.addEventListener(kind, event => (watch.input = event.timeStamp), true);
  }
  const loaded = async ({ target }) => {
    await target.decode().catch(() => {}); // it fails if a newer picture has replaced this one
    requestAnimationFrame(() => watch.pictures.push(performance.now()));
  };
  box.addEventListener("load", loaded, true);
}
