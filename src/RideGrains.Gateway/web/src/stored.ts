/** A value that outlives the page, in the browser's local storage. Where that is full or forbidden, it is kept in memory. */
export class Stored<T> {
  private unsaved: { value: T } | null = null;

  constructor(private readonly name: string, private readonly initial: T) {}

  get isSaved() {
    return this.unsaved === null;
  }

  /** Read anew each time, since another tab may have changed it. */
  get value(): T {
    if (this.unsaved) return this.unsaved.value;
    try {
      const text = localStorage.getItem(`ridegrains.${this.name}`);
      return text === null ? this.initial : (JSON.parse(text) as T);
    } catch {
      return this.initial;
    }
  }

  set value(value: T) {
    try {
      localStorage.setItem(`ridegrains.${this.name}`, JSON.stringify(value));
      this.unsaved = null;
    } catch {
      this.unsaved = { value };
    }
  }
}
