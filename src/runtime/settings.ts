/** How an application was set up and started: all that is not in its source. */
export interface ApplicationSettings {
  name: string;
  /** The start of each of its URLs. */
  path: string;
  isService: boolean;
  /** No request sends an HTTP header. */
  silentHeader: boolean;
}

export function completeSettings(given: Partial<ApplicationSettings>): ApplicationSettings {
  const name = given.name ?? 'app';
  return { name, path: `/${name}`, isService: false, silentHeader: false, ...given };
}
