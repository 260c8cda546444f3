import { CallStatus } from '../../host/network.ts';
import { JsonType } from '../../library/json/tape.ts';
import { VENDORS } from '../../statements/system/get-app.ts';
import { METHODS } from '../../statements/system/get-req.ts';
import { Status } from '../../values/status.ts';

/** Vely's statuses. Those that Golf kept have the same numbers there. */
export const VelyStatus = { ...Status, ERR_JSON: -16, ERR_UTF8: Status.ERR_UTF } as const;

/** Golf numbers the endings of a remote call from -254 up, and Vely from -1 down. */
export function velyCallStatus(status: number): number {
  return status === CallStatus.OKAY ? status : -255 - status;
}

function defines(prefix: string, values: Record<string, number | string>): [name: string, code: string][] {
  return Object.entries(values).map(([name, value]) => [prefix + name, literalOf(value)]);
}

function literalOf(value: number | string): string {
  return typeof value === 'string' ? `"${value}"` : `(${value})`;
}

export const VELY_DEFINES: Readonly<Record<string, string>> = Object.fromEntries([
  ...defines('VV_', { ...VelyStatus, ...METHODS, ...VENDORS, FILE: 1, DIR: 2, OSNAME_ID: 12 }),
  ...defines('VV_JSON_TYPE_', JsonType),
  ...Object.entries(CallStatus).map(([name, status]) => [
    name.replace(/^(CLI_)?/, 'VV_FC_'),
    literalOf(velyCallStatus(status)),
  ]),
]);

/** What `#include "vely.h"` declares, beyond the constants. */
export const VELY_HEADER = `
#pragma once
#define VV_UNUSED(variable) ((void)(variable))
#define VV_EMPTY_STRING ""
typedef long long num;
typedef double dbl;
typedef struct vely_hash vely_hash;
typedef struct vely_fifo vely_fifo;
typedef struct vely_json vely_json;
typedef struct vely_file vely_file;
typedef struct vv_fc vv_fc;
typedef struct __vely_rows __vely_rows;
typedef struct __vely_lines __vely_lines;
typedef struct vely_split_str { char **pieces; num num_pieces; } vely_split_str;
typedef struct vely_input_params { char **names; char **values; num num_of_input_params; } vely_input_params;
typedef struct json_node { char *name; num name_len; num index; } json_node;
`;
