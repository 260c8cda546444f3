export type ComputeHost = Record<never, never>;
