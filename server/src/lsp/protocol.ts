// The extensions to LSP. The client imports this file, so it holds only names and types.
import type { Range } from 'vscode-languageserver';

export interface SelectionParams {
  readonly configuration?: string;
  readonly target?: string;
  readonly platform?: string;
}

/** Macros forced on (defined as 1) or off (undefined), by name. */
export type ForcedMacros = Readonly<Record<string, boolean>>;

export interface InitializationOptions {
  readonly selection?: SelectionParams;
  readonly forced?: ForcedMacros;
  /** The `objcLens` section of the settings. Later values come with `workspace/didChangeConfiguration`. */
  readonly settings?: unknown;
}

export interface Configurations {
  readonly configurations: readonly string[];
  readonly targets: readonly string[];
  readonly platforms: readonly string[];
  readonly selection: { readonly configuration: string; readonly target?: string; readonly platform: string };
  /** What the user chose, without the defaults. A client stores this and hands it back at the next start. */
  readonly chosen: SelectionParams;
  readonly forced: ForcedMacros;
  /** For the file that was named: why it is read with another selection, or through which including file. */
  readonly note?: string;
}

export interface Requests {
  'objcLens/configurations': { params: { readonly uri?: string }; result: Configurations };
  'objcLens/selectConfiguration': { params: SelectionParams; result: Configurations };
  /** Without `defined`, clears the name. Without a name, clears all. */
  'objcLens/forceMacro': { params: { readonly name?: string; readonly defined?: boolean }; result: Configurations };
  /** What the selection leaves out is taken from the current one. */
  'objcLens/preprocessed': { params: { readonly uri: string } & SelectionParams; result: { readonly text: string } };
  /** The header of a source file, or the source file of a header. */
  'objcLens/counterpart': { params: { readonly uri: string }; result: string | null };
  /** Publishes the diagnostics of every file. Reports progress on `workDoneToken`, and can be cancelled. */
  'objcLens/checkWorkspace': {
    params: { readonly workDoneToken?: string | number };
    result: { readonly files: number; readonly findings: number };
  };
}

export interface Notifications {
  /** The selection, the forced macros or the choices changed, whoever changed them. */
  'objcLens/configurationsChanged': Configurations;
  'textDocument/inactiveRegions': {
    readonly textDocument: { readonly uri: string };
    readonly regions: readonly Range[];
  };
}

/** Each takes the parameters of the request of the same name as its one argument. */
export const serverCommands = [
  'objcLens.configurations',
  'objcLens.selectConfiguration',
  'objcLens.forceMacro',
] as const;
