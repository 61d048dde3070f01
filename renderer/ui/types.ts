import type { Component } from 'vue';

/** An entry of a select or a row of tabs. */
export interface Choice<Value> {
  readonly value: Value;
  readonly label: string;
  readonly disabled?: boolean;
}

export interface MenuItem {
  readonly label: string;
  readonly action: () => unknown;
  readonly icon?: Component;
  /** Quiet text at the end of the line, such as a shortcut. */
  readonly hint?: string;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  /** Draws a line above it. */
  readonly separated?: boolean;
}

/** Null is a missing value. */
export type Cell = string | number | null;

export interface TableColumn {
  readonly label: string;
  /** How its numbers are shown. A CSV file gets them in full. */
  readonly format?: (value: number) => string;
}

export type Tone = 'info' | 'success' | 'warning' | 'danger';
