// Listing and changing the selection and the forced macros, as requests and as commands.
import { ErrorCodes, ResponseError, type Connection } from 'vscode-languageserver';
import type { Workspace } from '../analysis/workspace';
import { distinct } from '../project/maps';
import { isMacroName } from '../project/flags';
import { platforms, type Selection } from '../project/model';
import { unknownName } from '../project/user-settings';
import { basename } from '../text/paths';
import type { Configurations, ForcedMacros, Requests, SelectionParams } from './protocol';
import type { Session } from './session';

type Params<Method extends keyof Requests> = Requests[Method]['params'] | null | undefined;

/** Keeps what is well formed, since an editor may have stored it for a project that has changed since. */
export function selectionFrom(params: SelectionParams | null | undefined): Partial<Selection> {
  const { configuration, target } = params ?? {};
  const platform = platforms.find((name) => name === params?.platform);
  return {
    ...(typeof configuration === 'string' && { configuration }),
    ...(typeof target === 'string' && { target }),
    ...(platform && { platform }),
  };
}

export function forcedFrom(forced: ForcedMacros | undefined): ForcedMacros {
  return Object.fromEntries(
    Object.entries(forced ?? {}).filter(([name, defined]) => isMacroName(name) && typeof defined === 'boolean'),
  );
}

export function configurationsOf(session: Session, uri?: string): Configurations {
  const { workspaces, chosen, forced } = session;
  const source = uri === undefined ? undefined : session.source(uri);
  const choices = workspaces.map(({ project }) => project.choices());
  const all = (name: keyof (typeof choices)[number], otherwise: readonly string[]) =>
    choices.length > 0 ? distinct<string>(choices.flatMap((each) => each[name])) : otherwise;
  const agreement = ({ selection, project }: Workspace) =>
    Number(selection.target === chosen.target && chosen.target !== undefined) * 4 +
    Number(selection.configuration === chosen.configuration) * 2 +
    Number(project.files.length > 0);
  const workspace = source?.workspace ?? workspaces.toSorted((a, b) => agreement(b) - agreement(a))[0];
  const { configuration = 'Debug', target, platform = 'ios' } = workspace?.selection ?? chosen;
  const host = source?.model.translationUnit.main.source;
  const notes = [
    source?.model.settings.note,
    host && host.path !== source.path && `This header is read as ${basename(host.path)} includes it.`,
  ];
  return {
    configurations: all('configurations', ['Debug', 'Release']),
    targets: all('targets', []),
    platforms: all('platforms', platforms),
    selection: { configuration, target, platform },
    chosen,
    forced,
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}

/** Refuses a name that no open folder has. */
export function requireChoices(session: Session, params: SelectionParams | null | undefined): void {
  const { configurations, targets } = configurationsOf(session);
  const valid = { configuration: configurations, target: targets, platform: platforms as readonly string[] };
  for (const what of ['configuration', 'target', 'platform'] as const) {
    const name = params?.[what] ?? undefined;
    if (name === undefined || valid[what].includes(name)) continue;
    const message =
      valid[what].length > 0 ? unknownName(what, String(name), valid[what]) : 'This workspace has no targets.';
    throw new ResponseError(ErrorCodes.InvalidParams, message);
  }
}

export function registerConfigurations(connection: Connection, session: Session): void {
  const handlers = {
    async configurations(params: Params<'objcLens/configurations'>) {
      await session.settled();
      return configurationsOf(session, params?.uri);
    },

    async selectConfiguration(params: Params<'objcLens/selectConfiguration'>) {
      if (session.workspaces.some((workspace) => !session.isSettled(workspace))) await session.settled();
      requireChoices(session, params);
      session.select({ ...session.chosen, ...selectionFrom(params) });
      return configurationsOf(session);
    },

    forceMacro(params: Params<'objcLens/forceMacro'>) {
      const { name, defined } = params ?? {};
      if (name !== undefined && !isMacroName(name))
        throw new ResponseError(ErrorCodes.InvalidParams, `${JSON.stringify(name)} is not the name of a macro.`);
      const others = name === undefined ? [] : Object.entries(session.forced).filter(([other]) => other !== name);
      session.force(
        Object.fromEntries(name !== undefined && typeof defined === 'boolean' ? [...others, [name, defined]] : others),
      );
      return configurationsOf(session);
    },
  };
  const commands = new Map<string, (params: never) => unknown>();
  for (const [name, handler] of Object.entries(handlers)) {
    connection.onRequest(`objcLens/${name}`, handler as (params: unknown) => unknown);
    commands.set(`objcLens.${name}`, handler);
  }
  connection.onExecuteCommand(({ command, arguments: args }) => {
    const params: unknown = args?.[0] ?? {};
    const handler = commands.get(command);
    if (!handler)
      throw new ResponseError(ErrorCodes.InvalidParams, unknownName('command', command, [...commands.keys()]));
    if (typeof params !== 'object')
      throw new ResponseError(ErrorCodes.InvalidParams, `${command} takes one object as its argument.`);
    return handler(params as never);
  });
}
