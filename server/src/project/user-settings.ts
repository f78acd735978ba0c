// `.objc-lens.json`, and the editor's settings of the same names.
import { childPath, resolvePath } from '../text/paths';
import type { Span } from '../text/span';
import type { BuildFiles } from './build-files';
import { parseDefine } from './flags';
import { isRecord, membersOf, parseJson, spanOfNode, type JsonNode } from './json';
import { platforms, type Define, type Origin, type Platform, type Severity } from './model';
import { nearestName } from './nearest-name';

const settingsFileName = '.objc-lens.json';

interface UserConfiguration {
  extends?: string;
  readonly defines: Define[];
  readonly searchPaths: string[];
  prefixHeader?: string;
  platform?: Platform;
  arc?: boolean;
  /** These report mistakes that can be judged only once the builds and files are known. */
  rejectBase?: (message: string) => void;
  rejectPrefixHeader?: (message: string) => void;
}

export type Versions = Readonly<Partial<Record<Platform, string>>>;

export interface UserSettings {
  readonly rules: Record<string, Severity>;
  exclude: readonly string[];
  readonly configurations: Map<string, UserConfiguration>;
  platform?: Platform;
  sdkVersion: Versions;
  deploymentTarget: Versions;
  maxNesting: number;
}

const severities: readonly Severity[] = ['error', 'warning', 'hint', 'off'];
const editorKeys = ['rules', 'exclude', 'configurations', 'sdkVersion', 'maxNesting'];

export function readUserSettings(files: BuildFiles, root: string, ruleIds: readonly string[], editor: unknown) {
  const settings: UserSettings = {
    rules: {},
    exclude: [],
    configurations: new Map(),
    sdkVersion: {},
    deploymentTarget: {},
    maxNesting: 3,
  };
  const path = childPath(root, settingsFileName);
  const parsed = files.read(path, (text) => {
    const { tree, errors } = parseJson(text);
    // With nothing earlier to fall back on, what can be made out is better than nothing.
    if (errors[0] && (files.hasEarlierText(path) || tree?.type !== 'object')) throw errors[0];
    return { tree, error: errors[0] };
  });
  if (parsed?.error) {
    files.goodTexts.delete(path);
    files.report({ path, ...parsed.error.span, message: `Read only in part: ${parsed.error.message}.` });
  }
  if (parsed?.tree) {
    const report = (span: Span, message: string) => !parsed.error && files.report({ path, ...span, message });
    const origin = (span: Span, name: string) => ({
      label: `the ${name} configuration in ${settingsFileName}`,
      location: { path, ...span },
    });
    new SettingsReader(settings, root, ruleIds, report, origin).read(parsed.tree);
  }
  if (isRecord(editor)) {
    // An editor sends its defaults too, so an empty value says nothing.
    const given = editorKeys.filter((key) => !isEmpty(editor[key]));
    const { tree } = parseJson(JSON.stringify(Object.fromEntries(given.map((key) => [key, editor[key]]))));
    const report = (_: Span, message: string) => files.report({ path: root, message: `Editor settings: ${message}` });
    const origin = (_: Span, name: string) => ({ label: `the ${name} configuration in the editor's settings` });
    if (tree) new SettingsReader(settings, root, ruleIds, report, origin).read(tree);
  }
  return settings;
}

function isEmpty(value: unknown): boolean {
  return value === undefined || value === null || value === '' || (Array.isArray(value) && value.length === 0);
}

/** The configuration of that name, laid over the one that it extends if the user added to that too. */
export function userConfiguration({ configurations }: UserSettings, name: string): UserConfiguration | undefined {
  const own = configurations.get(name);
  const base = own?.extends === undefined || own.extends === name ? undefined : configurations.get(own.extends);
  if (!own || !base) return own;
  return {
    ...base,
    ...own,
    defines: [...base.defines, ...own.defines],
    searchPaths: [...own.searchPaths, ...base.searchPaths],
  };
}

/** "Unknown rule "x". Did you mean "y"?" */
export function unknownName(what: string, name: string, valid: readonly string[]): string {
  const nearest =
    nearestName(name, valid) ??
    valid.find((each) => name !== '' && each.startsWith(name)) ??
    (valid.length > 8 ? nearestName(name, valid, 200) : undefined);
  const advice = nearest ? `Did you mean "${nearest}"?` : `Use one of: ${valid.join(', ')}.`;
  return `Unknown ${what} ${JSON.stringify(name)}. ${advice}`;
}

type Readers = Record<string, (value: JsonNode, name: string) => unknown>;

/** Applies what is valid, and reports the rest. */
class SettingsReader {
  constructor(
    private readonly settings: UserSettings,
    private readonly root: string,
    private readonly ruleIds: readonly string[],
    private readonly report: (span: Span, message: string) => unknown,
    private readonly origin: (span: Span, configuration: string) => Origin,
  ) {}

  read(tree: JsonNode): void {
    const { settings } = this;
    this.readObject(tree, 'The settings', {
      $schema: () => {},
      rules: (node) => this.readRules(node),
      exclude: (node, name) => (settings.exclude = this.strings(node, name).map(({ value }) => String(value))),
      configurations: (node) => {
        for (const { name, value } of this.members(node, '"configurations"')) this.readConfiguration(name, value);
      },
      platform: (node) => (settings.platform = this.oneOf(node, 'platform', platforms)),
      sdkVersion: (node, name) => (settings.sdkVersion = { ...settings.sdkVersion, ...this.versions(node, name) }),
      deploymentTarget: (node, name) => (settings.deploymentTarget = this.versions(node, name)),
      maxNesting: (node) => {
        if (Number.isInteger(node.value) && node.value >= 1) settings.maxNesting = Number(node.value);
        else this.reject(node, '"maxNesting" must be a whole number, 1 or more.');
      },
    });
  }

  private readRules(node: JsonNode): void {
    for (const { key, name, value } of this.members(node, '"rules"')) {
      if (!this.oneOf(key, 'rule', this.ruleIds)) continue;
      const severity = this.oneOf(value, 'severity', severities);
      if (severity) this.settings.rules[name] = severity;
    }
  }

  private readConfiguration(title: string, node: JsonNode): void {
    const configuration: UserConfiguration = { defines: [], searchPaths: [] };
    const path = (item: JsonNode) => resolvePath(this.root, String(item.value));
    const addDefines = (list: JsonNode, key: string) => {
      for (const item of this.strings(list, key)) {
        const text = String(item.value);
        const define = parseDefine(text.replace(/^-[DU]\s*/, ''), this.origin(spanOfNode(item), title));
        if (!define) this.reject(item, `${JSON.stringify(text)} is not NAME or NAME=VALUE.`);
        else if (key === 'defines' && !text.startsWith('-U')) configuration.defines.push(define);
        else configuration.defines.push({ name: define.name, origin: define.origin });
      }
    };
    this.readObject(node, `The configuration ${JSON.stringify(title)}`, {
      extends: (value, name) => {
        if (this.isString(value, name)) configuration.extends = String(value.value);
        configuration.rejectBase = (message) => this.reject(value, message);
      },
      defines: addDefines,
      undefines: addDefines,
      searchPaths: (value, name) => configuration.searchPaths.push(...this.strings(value, name).map(path)),
      prefixHeader: (value, name) => {
        if (this.isString(value, name)) configuration.prefixHeader = path(value);
        configuration.rejectPrefixHeader = (message) => this.reject(value, message);
      },
      platform: (value) => (configuration.platform = this.oneOf(value, 'platform', platforms)),
      arc: (value) => {
        if (value.type === 'boolean') configuration.arc = value.value === true;
        else this.reject(value, '"arc" must be true or false.');
      },
    });
    if (node.type === 'object') this.settings.configurations.set(title, configuration);
  }

  private readObject(node: JsonNode, what: string, readers: Readers): void {
    const valid = Object.keys(readers);
    for (const { key, name, value } of this.members(node, what)) {
      if (this.oneOf(key, 'setting', valid)) readers[name]!(value, name);
    }
  }

  private members(node: JsonNode, what: string) {
    if (node.type !== 'object') this.reject(node, `${what} must be an object.`);
    return membersOf(node);
  }

  private strings(node: JsonNode, name: string): JsonNode[] {
    const items = node.type === 'array' ? (node.children ?? []) : undefined;
    const isValid = (item: JsonNode) => item.type === 'string' && item.value !== '';
    for (const wrong of items?.filter((item) => !isValid(item)) ?? [node]) {
      this.reject(wrong, `"${name}" must be a list of strings, none of them empty.`);
    }
    return items?.filter(isValid) ?? [];
  }

  private isString(node: JsonNode, name: string): boolean {
    if (node.type !== 'string') this.reject(node, `"${name}" must be a string.`);
    return node.type === 'string';
  }

  /** One version for all, or one for each platform. The simulator and Mac Catalyst go by iOS's numbers. */
  private versions(node: JsonNode, name: string): Versions {
    const versions: Partial<Record<Platform, string>> = {};
    if (node.type !== 'object') {
      const version = this.version(node, name);
      if (version) for (const platform of platforms) versions[platform] = version;
    }
    for (const { key, value } of membersOf(node)) {
      const platform = this.oneOf(key, 'platform', platforms);
      const version = this.version(value, name);
      if (platform && version) versions[platform] = version;
    }
    return versions.ios ? { 'ios-simulator': versions.ios, maccatalyst: versions.ios, ...versions } : versions;
  }

  private version(node: JsonNode, name: string): string | undefined {
    if (node.type === 'string' && /^\d+(\.\d+){0,2}$/.test(String(node.value))) return String(node.value);
    // As a number, 10.10 would be 10.1.
    this.reject(node, `"${name}" must be a version in quotes, such as "17.0".`);
    return undefined;
  }

  private oneOf<T extends string>(node: JsonNode, what: string, valid: readonly T[]): T | undefined {
    const found = valid.find((name) => name === node.value);
    if (found) return found;
    if (node.type === 'string') this.reject(node, unknownName(what, String(node.value), valid));
    else this.reject(node, `A ${what} must be one of: ${valid.join(', ')}.`);
    return undefined;
  }

  private reject(node: JsonNode, message: string): void {
    this.report(spanOfNode(node), message);
  }
}
