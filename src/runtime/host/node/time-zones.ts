import { existsSync, readFileSync } from 'node:fs';
import { intlTimeZone } from '../../library/time/intl-zone.ts';
import { readTzif } from '../../library/time/tzif.ts';
import type { TimeZone } from '../compute.ts';

const ZONE_FOLDER = '/usr/share/zoneinfo';
/** With no dots, a name cannot leave the folder. */
const ZONE_NAME = /^[\w+-]+(\/[\w+-]+)*$/;

const zones = new Map<string, TimeZone>();

function readZone(name: string): TimeZone | undefined {
  try {
    return readTzif(readFileSync(`${ZONE_FOLDER}/${name}`));
  } catch {
    return existsSync(ZONE_FOLDER) ? undefined : intlTimeZone(name);
  }
}

/** The system's zone files have the abbreviations that C programs print. Without them, Intl has the offsets. */
export function systemTimeZone(name: string): TimeZone | undefined {
  if (!ZONE_NAME.test(name)) return undefined;
  const zone = zones.get(name) ?? readZone(name);
  if (zone) zones.set(name, zone);
  return zone;
}
