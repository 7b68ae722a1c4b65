/** How many rows of its sources a mix of tall vectors copies at a time. */
export const MIXED_ROWS = 16;
