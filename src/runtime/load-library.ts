import type { CompiledProgram, Linker } from './program.ts';
import { libraryEntry } from './table/table.ts';

/** What a program's code links against. */
export async function loadLibrary(_program: CompiledProgram): Promise<Linker['library']> {
  return libraryEntry;
}
