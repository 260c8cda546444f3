import type { LocalTimeType, TimeZone } from '../../host/compute.ts';
import { bytesToLatin1 } from '../../values/latin1.ts';
import { beforeNul } from '../ascii.ts';
import { posixZone } from './posix-zone.ts';

const HEADER_SIZE = 44;
const TYPE_SIZE = 6;

/** Where the parts of one data block lie. */
interface Block {
  count: number;
  times: number;
  typeIndexes: number;
  types: number;
  names: number;
  end: number;
}

function blockAt(view: DataView, start: number, timeSize: number): Block {
  const [utFlags, standardFlags, leaps, count, typeCount, nameBytes] = Array.from({ length: 6 }, (_, i) =>
    view.getUint32(start + 20 + 4 * i),
  );
  const times = start + HEADER_SIZE;
  const typeIndexes = times + count * timeSize;
  const types = typeIndexes + count;
  const names = types + typeCount * TYPE_SIZE;
  const end = names + nameBytes + leaps * (timeSize + 4) + standardFlags + utFlags;
  return { count, times, typeIndexes, types, names, end };
}

/** Reads a zone file of version 2 or later (RFC 8536). */
export function readTzif(file: Uint8Array): TimeZone | undefined {
  if (!/^TZif[2-9]/.test(bytesToLatin1(file, 0, 5))) return undefined;
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  // The first block, of 32-bit times, is for old readers.
  const block = blockAt(view, blockAt(view, 0, 4).end, 8);
  const names = bytesToLatin1(file, block.names, block.end);
  const typeAt = (index: number): LocalTimeType => {
    const at = block.types + index * TYPE_SIZE;
    return { offset: view.getInt32(at), abbreviation: beforeNul(names.slice(file[at + 5])) };
  };
  const changes = Array.from({ length: block.count }, (_, i) => Number(view.getBigInt64(block.times + 8 * i)));
  const footer = bytesToLatin1(file, block.end).trim();
  const afterwards = footer === '' ? undefined : posixZone(footer);
  return (moment) => {
    const last = changes.findLastIndex((change) => change <= moment);
    if (afterwards && last === changes.length - 1) return afterwards(moment);
    return typeAt(last < 0 ? 0 : file[block.typeIndexes + last]);
  };
}
