export type Dump = null | string | Dump[] | { [member: string]: Dump };
