/** Guesses the mission's time between frames, since none come while a robot only speaks or waits. */
export class Pace {
  #time = 0;
  #seen = 0;
  #mission = 1;
  #wall = 1;

  /**
   * @param {number} time
   * @param {boolean} afresh
   */
  observe(time, afresh) {
    const seen = performance.now() / 1000;
    if (!afresh && time > this.#time) {
      this.#mission = 0.8 * this.#mission + time - this.#time;
      this.#wall = 0.8 * this.#wall + seen - this.#seen;
    }
    this.#time = time;
    this.#seen = seen;
  }

  now() {
    return this.#time + ((performance.now() / 1000 - this.#seen) * this.#mission) / this.#wall;
  }
}
