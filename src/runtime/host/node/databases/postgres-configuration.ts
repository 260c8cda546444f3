import { existsSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { ConnectionOptions } from 'node:tls';
import type { ClientConfig } from 'pg';

type Settings = Record<string, string | undefined>;

const SETTING = /\s*(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|((?:[^\s'\\]|\\.)(?:[^\s\\]|\\.)*|$))/y;
const URI =
  /^postgres(?:ql)?:\/\/(?:([^:@/]*)(?::([^@/]*))?@)?(\[[^\]]*\]|[^:/?]*)(?::(\d+))?(?:\/([^?]*))?(?:\?(.*))?$/;
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];

/** Reads a libpq connection string: `keyword=value` settings, or a URI. */
export function parseConnectionString(configuration: string): Settings {
  const text = configuration.trim();
  const uri = URI.exec(text);
  if (uri) {
    const [user, password, host, port, dbname] = uri.slice(1, 6).map((part) => part && decodeURIComponent(part));
    const query = Object.fromEntries(new URLSearchParams(uri[6]?.replaceAll('+', '%2B')));
    return { user, password, host: host.replace(/^\[|\]$/g, ''), port, dbname, ...query };
  }
  const settings: Settings = {};
  for (let at = 0; at < text.length; at = SETTING.lastIndex) {
    SETTING.lastIndex = at;
    const setting = SETTING.exec(text);
    // The text itself is left out, since it may hold a password.
    if (!setting) throw new Error(`its configuration file needs keyword=value at character ${at + 1}`);
    settings[setting[1]] = (setting[2] ?? setting[3]).replace(/\\(.)/gs, '$1');
  }
  return settings;
}

/** The ways to connect that the configuration allows, in the order to try them. */
export function postgresAttempts(configuration: string): ClientConfig[] {
  const settings = parseConnectionString(configuration);
  const port = Number(settings.port || process.env.PGPORT || 5432);
  const socketFolder = SOCKET_FOLDERS.find((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)) ?? SOCKET_FOLDERS[0];
  const host = settings.hostaddr || settings.host || process.env.PGHOST || socketFolder;
  const common: ClientConfig = {
    host,
    port,
    user: settings.user || process.env.PGUSER || userInfo().username,
    password: settings.password,
    database: settings.dbname,
    options: settings.options,
    application_name: settings.application_name,
    connectionTimeoutMillis: Number(settings.connect_timeout ?? 0) * 1000,
    keepAlive: true,
  };
  const mode = host.startsWith('/') ? 'disable' : settings.sslmode || process.env.PGSSLMODE || 'prefer';
  return encryptionsFor(mode, settings).map((ssl) => ({ ...common, ssl }));
}

function encryptionsFor(mode: string, settings: Settings): (ConnectionOptions | false)[] {
  if (mode === 'disable') return [false];
  const read = (path: string | undefined): Buffer | undefined =>
    path && path !== 'system' ? readFileSync(path) : undefined;
  const files = { ca: read(settings.sslrootcert), cert: read(settings.sslcert), key: read(settings.sslkey) };
  const unchecked = { ...files, rejectUnauthorized: false };
  const anyName = { ...files, checkServerIdentity: () => undefined };
  const byMode: Record<string, (ConnectionOptions | false)[]> = {
    allow: [false, unchecked],
    prefer: [unchecked, false],
    require: [files.ca ? anyName : unchecked],
    'verify-ca': [anyName],
    'verify-full': [{ ...files, host: settings.host }],
  };
  if (!Object.hasOwn(byMode, mode)) throw new Error(`there is no sslmode "${mode}"`);
  return byMode[mode];
}
