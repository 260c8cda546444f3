// Every file sees all of the library that we have, so including one of its headers adds nothing.

import { ERRNO } from '../../values/errno.ts';

export const SYSTEM_HEADERS: ReadonlySet<string> = new Set(
  `alloca assert ctype errno float inttypes limits malloc math stdarg stdbool stddef stdint stdio stdlib string strings time
   unistd sys/time sys/types`
    .split(/\s+/)
    .map((name) => `${name}.h`),
);

export const SYSTEM_TYPES = `
typedef signed char int8_t; typedef short int16_t; typedef int int32_t, pid_t, clockid_t;
typedef unsigned char uint8_t; typedef unsigned short uint16_t; typedef unsigned uint32_t, useconds_t;
typedef long int64_t, intmax_t, intptr_t, ptrdiff_t, ssize_t, off_t, time_t, clock_t;
typedef unsigned long uint64_t, uintmax_t, uintptr_t, size_t;
typedef void *va_list;
typedef struct _IO_FILE FILE;
typedef struct div_t { int quot, rem; } div_t;
typedef struct ldiv_t { long quot, rem; } ldiv_t, lldiv_t;
struct timeval { long tv_sec, tv_usec; };
struct timespec { long tv_sec, tv_nsec; };
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
  long tm_gmtoff; char *tm_zone;
};`;

const DEFINITIONS = `
NULL ((void *)0)
bool _Bool
true 1
false 0
EOF (-1)
SEEK_SET 0
SEEK_CUR 1
SEEK_END 2
BUFSIZ 8192
PATH_MAX 4096
EXIT_SUCCESS 0
EXIT_FAILURE 1
RAND_MAX 2147483647
CHAR_BIT 8
CLOCK_REALTIME 0
CLOCK_MONOTONIC 1
DBL_MAX 1.7976931348623157e308
DBL_MIN 2.2250738585072014e-308
DBL_EPSILON 2.220446049250313e-16
DBL_DIG 15
FLT_MAX 3.4028234663852886e38f
FLT_MIN 1.1754943508222875e-38f
FLT_EPSILON 1.1920928955078125e-7f
INFINITY (1.0f / 0.0f)
HUGE_VAL (1.0 / 0.0)
NAN (0.0f / 0.0f)
M_PI ${Math.PI}
M_PI_2 ${Math.PI / 2}
M_PI_4 ${Math.PI / 4}
M_E ${Math.E}
M_LN2 ${Math.LN2}
M_LN10 ${Math.LN10}
M_SQRT2 ${Math.SQRT2}
__STDC__ 1
__STDC_VERSION__ 201710L
__linux__ 1
__x86_64__ 1
errno (*__errno_location())
stdout (__standard_stream(1))
stderr (__standard_stream(2))
static_assert _Static_assert
assert(condition) ((condition) ? (void)0 : __assert_fail(#condition))
offsetof(type, member) ((size_t)&((type *)0)->member)
va_start(list, last) ((void)((list) = __builtin_va_list_of_call))
va_arg(list, type) __builtin_va_arg(list, type)
va_copy(to, from) ((void)((to) = __copy_arguments(from)))
va_end(list) ((void)0)
INT64_C(value) value ## L
UINT64_C(value) value ## UL`;

/** The prefixes of the limits of each width, signed and unsigned. */
const LIMITS: readonly [bits: number, signed: string, unsigned: string][] = [
  [8, 'CHAR SCHAR INT8', 'UCHAR UINT8'],
  [16, 'SHRT INT16', 'USHRT UINT16'],
  [32, 'INT INT32', 'UINT UINT32'],
  [64, 'LONG LLONG INT64 INTMAX SSIZE', 'ULONG ULLONG UINT64 UINTMAX SIZE'],
];

const limits = LIMITS.flatMap(([bits, signed, unsigned]) => {
  const largest = 2n ** BigInt(bits - 1) - 1n;
  return [
    ...signed.split(' ').flatMap((name) => [`${name}_MAX ${largest}`, `${name}_MIN (-${largest} - 1)`]),
    ...unsigned.split(' ').map((name) => `${name}_MAX ${largest * 2n + 1n}${bits >= 32 ? 'U' : ''}`),
    ...[...'diuxX'].map((letter) => `PRI${letter}${bits} "${bits === 64 ? 'l' : ''}${letter}"`),
  ];
});

const errors = Object.entries(ERRNO).map(([name, code]) => `${name} ${code}`);

/** By name, each as it would follow `#define`. */
export const SYSTEM_MACROS: ReadonlyMap<string, string> = new Map(
  [...DEFINITIONS.trim().split('\n'), ...limits, ...errors].map((line) => [line.split(/[ (]/, 1)[0], line]),
);
