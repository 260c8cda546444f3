import type { ComparisonData } from './compare.ts';
import type { PlaygroundModule } from './playground/main.ts';
import type { PageEntry } from './search.ts';

/** The scripts in `assets/` that load on demand, and what each leaves in `window.fairway` under its name. */
export interface LateAssets {
  pages: PageEntry[];
  runs: ComparisonData;
  playground: PlaygroundModule;
}

declare global {
  interface Window {
    fairway: Partial<LateAssets>;
  }
}

const assetsUrl = (document.currentScript as HTMLScriptElement).src;
const loading = new Map<string, Promise<unknown>>();

/** `path` starts at the site's root, wherever that is served. */
export function siteUrl(path: string): string {
  return new URL(`../${path}`, assetsUrl).href;
}

/** By a script element, which unlike `fetch` and `import` also works in a site opened from disk. */
export async function loadAsset<Name extends keyof LateAssets>(name: Name): Promise<LateAssets[Name]> {
  if (!loading.has(name)) {
    const script = document.createElement('script');
    script.src = siteUrl(`assets/${name}.js`);
    const loaded = new Promise((resolve, reject) => {
      script.onload = resolve;
      script.onerror = () => {
        loading.delete(name);
        reject(new Error(`${script.src} did not load`));
      };
    });
    loading.set(name, loaded);
    document.head.append(script);
  }
  await loading.get(name);
  return window.fairway[name] as LateAssets[Name];
}
