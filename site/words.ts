export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 page", "1,024 pages". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Rounded down, so that only all is 100%. */
export function percentage(part: number, whole: number): string {
  return `${whole === 0 ? 0 : Math.floor((1000 * part) / whole) / 10}%`;
}

/** Hands out names that are safe in a URL and as a file, and that differ even where case does not count. */
export class Slugs {
  private readonly uses = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.uses.set(name, 1);
  }

  claim(text: string): string {
    const base = slugOf(text);
    let slug = base;
    let uses = this.uses.get(base) ?? 0;
    while (this.uses.has(slug)) slug = `${base}-${++uses}`;
    this.uses.set(base, uses);
    this.uses.set(slug, 1);
    return slug;
  }
}

const LONGEST_SLUG = 80;

export function slugOf(text: string): string {
  const words = text.toLowerCase().match(/[a-z0-9_]+(?:\.[a-z0-9_]+)*/g) ?? ['untitled'];
  return words.join('-').slice(0, LONGEST_SLUG);
}
