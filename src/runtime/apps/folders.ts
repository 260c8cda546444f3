import type { DialectName } from '../dialects/dialect.ts';

/** Where one application keeps things. All are absolute paths. */
export interface ApplicationFolders {
  /** What holds every application: `$FAIRWAY_HOME`. */
  root: string;
  application: string;
  /** Where relative paths start. */
  home: string;
  /** File storage: uploads, and the files of uniq-file. */
  files: string;
  trace: string;
  /** Copies of the databases' configuration files, as the last build filled them in. */
  databases: string;
  /** The service manager's log and control socket. */
  manager: string;
  /** The Unix socket of its service. */
  socket: string;
  build: string;
}

type Layout = Omit<ApplicationFolders, 'root'>;

function underVarLib(tool: string, manager: string): (name: string) => Layout {
  return (name) => {
    const application = `/var/lib/${tool}/${name}`;
    return {
      application,
      home: `${application}/app`,
      files: `${application}/app/file`,
      trace: `${application}/app/trace`,
      databases: `${application}/app/db`,
      manager: `${application}/${manager}log`,
      socket: `${application}/sock/sock`,
      build: `/var/lib/${tool}/bld/${name}`,
    };
  };
}

/** What holds RimStone's applications, under the root. */
export const USER_FOLDER = '/.rimstone';

function underUserFolder(name: string): Layout {
  const application = `${USER_FOLDER}/apps/${name}`;
  return {
    application,
    home: `${application}/app`,
    files: `${application}/file`,
    trace: `${application}/trace`,
    databases: `${application}/db`,
    manager: `${application}/mrimlog`,
    socket: `${application}/sock/sock`,
    build: `${application}/.bld`,
  };
}

/** Each version's own layout, so that a path which a program joins to the root folder is right. */
const LAYOUTS: Record<DialectName, (name: string) => Layout> = {
  vely: underVarLib('vv', 'vf'),
  gliimly: underVarLib('gg', 'mgrg'),
  golf: underVarLib('gg', 'mgrg'),
  rimstone: underUserFolder,
};

export function foldersOf(dialect: DialectName, root: string, name: string): ApplicationFolders {
  const paths = Object.entries(LAYOUTS[dialect](name)).map(([key, path]) => [key, root + path]);
  return { root, ...Object.fromEntries(paths) };
}
