export type SystemHost = Record<never, never>;
