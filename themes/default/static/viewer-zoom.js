// Zooms, turns and moves the viewer's sheet within its stage, by mouse, wheel and fingers.
// A classic script like viewer.js, since a browser loads no modules from file://.
/* exported ViewerZoom */
"use strict";

class ViewerZoom {
  static SWIPE = 50; // pixels
  static DOUBLE_TAP = 350; // milliseconds

  #stage;
  #sheet;
  #size = { width: 1, height: 1 }; // of the image
  #zoom = 1; // 1 shows the whole image
  #quarterTurns = 0;
  #offset = { x: 0, y: 0 }; // of the sheet's centre from the stage's
  #pointers = new Map();
  #gestureStart = null; // only while a single pointer makes the gesture
  #lastTap = -Infinity;

  // `swipe` is called with 1 for the next page and with -1 for the one before.
  constructor(stage, sheet, swipe) {
    this.#stage = stage;
    this.#sheet = sheet;
    stage.addEventListener("pointerdown", (event) => this.#press(event));
    stage.addEventListener("pointermove", (event) => this.#drag(event));
    stage.addEventListener("pointerup", (event) => this.#release(event, swipe));
    stage.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    stage.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    new ResizeObserver(() => this.#draw()).observe(stage);
  }

  get isZoomed() {
    return this.#zoom > 1;
  }

  // Whether there is more to see to the left and right.
  get isWiderThanStage() {
    return this.#room().x > 1;
  }

  setSize(width, height) {
    this.#size = { width, height };
    this.#draw();
  }

  reset() {
    this.#quarterTurns = 0;
    this.showWhole();
  }

  showWhole() {
    this.#zoom = 1;
    this.#draw();
  }

  turn() {
    this.#quarterTurns = (this.#quarterTurns + 1) % 4;
    this.showWhole();
  }

  // The point `around` stays where it is.
  zoomBy(factor, around = { x: 0, y: 0 }) {
    const most = Math.max(4, 2 / this.#fit());
    const zoom = Math.min(most, Math.max(1, this.#zoom * factor));
    const growth = zoom / this.#zoom;
    this.#zoom = zoom < 1.001 ? 1 : zoom;
    this.moveBy((this.#offset.x - around.x) * (growth - 1), (this.#offset.y - around.y) * (growth - 1));
  }

  moveBy(x, y) {
    this.#offset = { x: this.#offset.x + x, y: this.#offset.y + y };
    this.#draw();
  }

  #turnedSize() {
    const { width, height } = this.#size;
    return this.#quarterTurns % 2 ? { width: height, height: width } : { width, height };
  }

  #fit() {
    const { width, height } = this.#turnedSize();
    return Math.min(this.#stage.clientWidth / width, this.#stage.clientHeight / height);
  }

  // How far the sheet may move from the centre before its edge comes into the stage.
  #room() {
    const { width, height } = this.#turnedSize();
    const scale = this.#fit() * this.#zoom;
    return {
      x: Math.max(0, (width * scale - this.#stage.clientWidth) / 2),
      y: Math.max(0, (height * scale - this.#stage.clientHeight) / 2),
    };
  }

  #draw() {
    const room = this.#room();
    const within = (axis) => Math.min(room[axis], Math.max(-room[axis], this.#offset[axis]));
    const { x, y } = (this.#offset = { x: within("x"), y: within("y") });
    const scale = this.#fit() * this.#zoom;
    Object.assign(this.#sheet.style, {
      width: `${this.#size.width * scale}px`,
      height: `${this.#size.height * scale}px`,
      transform: `translate(-50%, -50%) translate(${x}px, ${y}px) rotate(${this.#quarterTurns * 90}deg)`,
    });
    this.#stage.classList.toggle("zoomed", this.isZoomed);
  }

  // From the stage's centre.
  #place(event) {
    const box = this.#stage.getBoundingClientRect();
    return { x: event.clientX - box.left - box.width / 2, y: event.clientY - box.top - box.height / 2 };
  }

  #press(event) {
    if (event.button) return;
    this.#stage.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, this.#place(event));
    this.#gestureStart = this.#pointers.size === 1 ? this.#place(event) : null;
  }

  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = this.#place(event);
    const other = [...this.#pointers.values()].find((place) => place !== before);
    this.#pointers.set(event.pointerId, now);
    if (other) {
      const span = (place) => Math.hypot(place.x - other.x, place.y - other.y) || 1;
      this.zoomBy(span(now) / span(before), other);
    } else {
      this.moveBy(now.x - before.x, now.y - before.y);
    }
  }

  #release(event, swipe) {
    if (!this.#pointers.delete(event.pointerId) || !this.#gestureStart) return;
    const end = this.#place(event);
    const [across, down] = [end.x - this.#gestureStart.x, end.y - this.#gestureStart.y];
    if (Math.hypot(across, down) < 10) {
      this.#tap(end, event.timeStamp);
    } else if (!this.isZoomed && Math.abs(across) > Math.max(ViewerZoom.SWIPE, Math.abs(down))) {
      swipe(across < 0 ? 1 : -1);
    }
  }

  #tap(place, time) {
    const isDouble = time - this.#lastTap < ViewerZoom.DOUBLE_TAP;
    this.#lastTap = isDouble ? -Infinity : time;
    if (isDouble) this.zoomBy(this.isZoomed ? 0 : 3, place);
  }

  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    // Pinching on a touchpad arrives as small steps of the wheel, with the control key.
    const step = Math.max(-0.4, Math.min(0.4, pixels * (event.ctrlKey ? 0.01 : 0.002)));
    this.zoomBy(Math.exp(-step), this.#place(event));
  }
}
