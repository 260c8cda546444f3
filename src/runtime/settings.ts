import { type ApplicationFolders, foldersOf } from './apps/folders.ts';

const DEFAULT_UPLOAD_LIMIT = 25_000_000;

/** How an application was set up and started: all that is not in its source. Its text is Unicode. */
export interface ApplicationSettings {
  name: string;
  /** The start of each of its URLs. */
  path: string;
  folders: ApplicationFolders;
  /** The most bytes that the body of a request may have. */
  uploadLimit: number;
  /** How many seconds a service waits for a client that has connected to say something. */
  clientTimeout?: number;
  /** Whether trace-run writes anything. */
  traces: boolean;
  isService: boolean;
  /** No request sends an HTTP header. */
  silentHeader: boolean;
  /** The arguments that the program was started with. */
  args: readonly string[];
}

export function completeSettings(given: Partial<ApplicationSettings>): ApplicationSettings {
  const name = given.name ?? 'app';
  return {
    name,
    path: `/${name}`,
    folders: given.folders ?? foldersOf('golf', '', name),
    uploadLimit: DEFAULT_UPLOAD_LIMIT,
    traces: false,
    isService: false,
    silentHeader: false,
    args: [],
    ...given,
  };
}
