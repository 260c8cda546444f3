import type { CompiledProgram, Linker } from './program.ts';
import { libraryEntry } from './table/table.ts';

/** What a program's code links against. */
export async function loadLibrary(program: CompiledProgram): Promise<Linker['library']> {
  if (program.frontEnd === 'vely') {
    const { loadVely } = await import('./vely/runtime/load.ts');
    return () => loadVely;
  }
  if (!program.usesC) return libraryEntry;
  const { loadExtension } = await import('./c/extension/load-extension.ts');
  return (name) => (name === 'c' ? loadExtension : libraryEntry(name));
}
