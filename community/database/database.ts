export interface Statements {
  query<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** Runs several statements that take no values. */
  script(sql: string): Promise<void>;
}

/** PostgreSQL, embedded or not. */
export interface Database extends Pick<Statements, 'query'> {
  transaction(work: (statements: Statements) => Promise<void>): Promise<void>;
  /** Reclaims space, where no background process does. */
  tidy(): Promise<void>;
  /** Gives the token that was kept on disk before, or else keeps this one. Only where the database may be lost. */
  keepToken?(token: string): Promise<string>;
  close(): Promise<void>;
}
