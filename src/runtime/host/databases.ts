export type DatabaseHost = Record<never, never>;
