type Value = string | Value[] | { [key: string]: Value };
type Fields = Record<string, Value>;
export type Format = 'openstep' | 'json' | 'xml';

/** Build settings for both configurations. `Debug` and `Release` hold one's own, and `xcconfig` names its file. */
export type Settings = Record<string, string | string[] | Record<string, string | string[]>>;

export interface TargetSketch {
  settings?: Settings;
  type?: string;
  product?: string;
  /** Each source with the fields of its build file. */
  sources?: Record<string, Fields>;
  headers?: string[];
  /** Products of other targets, or other libraries. */
  links?: string[];
  fields?: Fields;
}

/** The text of a `project.pbxproj`. A target's id is its name. */
export function pbxproj(
  targets: Record<string, TargetSketch>,
  project: {
    settings?: Settings;
    files?: string[];
    groups?: Record<string, Fields>;
    objects?: Record<string, Fields>;
  } = {},
  format: Format = 'openstep',
): string {
  const objects: Record<string, Fields> = { ...project.objects, ...project.groups };
  const children = Object.keys(project.groups ?? {});
  const add = (fields: Fields) => {
    const id = `ID${Object.keys(objects).length}`;
    objects[id] = fields;
    return id;
  };
  const reference = (path: string, sourceTree = '<group>') => {
    children.push(add({ isa: 'PBXFileReference', path, sourceTree }));
    return children.at(-1)!;
  };
  const configurations = ({ Debug, Release, ...both }: Settings = {}) => {
    const buildConfigurations = Object.entries({ Debug, Release }).map(([name, own]) => {
      const { xcconfig, ...buildSettings } = { ...both, ...(own as Settings) };
      const base: Fields = xcconfig ? { baseConfigurationReference: reference(String(xcconfig)) } : {};
      return add({ isa: 'XCBuildConfiguration', ...base, buildSettings, name });
    });
    return add({ isa: 'XCConfigurationList', buildConfigurations, defaultConfigurationName: 'Release' });
  };
  const phase = (kind: string, files: Fields[]) =>
    add({ isa: `PBX${kind}BuildPhase`, files: files.map((fields) => add({ isa: 'PBXBuildFile', ...fields })) });
  for (const [name, target] of Object.entries(targets)) {
    const sources = Object.entries(target.sources ?? {}).map(([path, fields]) => ({
      fileRef: reference(path),
      ...fields,
    }));
    const headers = (target.headers ?? []).map((path) => ({ fileRef: reference(path) }));
    const links = (target.links ?? []).map((path) => ({ fileRef: reference(path, 'BUILT_PRODUCTS_DIR') }));
    objects[name] = {
      isa: 'PBXNativeTarget',
      name,
      productType: `com.apple.product-type.${target.type ?? 'application'}`,
      productReference: reference(target.product ?? `${name}.app`, 'BUILT_PRODUCTS_DIR'),
      buildConfigurationList: configurations(target.settings),
      buildPhases: [phase('Sources', sources), phase('Headers', headers), phase('Frameworks', links)],
      ...target.fields,
    };
  }
  for (const path of project.files ?? []) reference(path);
  const rootObject = add({
    isa: 'PBXProject',
    buildConfigurationList: configurations({
      SDKROOT: 'iphoneos',
      Debug: { GCC_OPTIMIZATION_LEVEL: '0' },
      ...project.settings,
    }),
    mainGroup: add({ isa: 'PBXGroup', children, sourceTree: '<group>' }),
    targets: Object.keys(targets),
  });
  return writers[format]({ objects, rootObject });
}

function openStep(value: Value): string {
  if (typeof value === 'string') return /^[\w./]+$/.test(value) ? value : JSON.stringify(value);
  if (Array.isArray(value)) return `(\n${value.map((item) => `${openStep(item)},\n`).join('')})`;
  const members = Object.entries(value).map(([key, item]) => `${openStep(key)} /* a note */ = ${openStep(item)};\n`);
  return `{\n${members.join('')}}`;
}

function xml(value: Value): string {
  const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  if (typeof value === 'string') return `<string>${escaped(value)}</string>\n`;
  if (Array.isArray(value)) return `<array>\n${value.map(xml).join('')}</array>\n`;
  const members = Object.entries(value).map(([key, item]) => `<key>${escaped(key)}</key>\n${xml(item)}`);
  return `<dict>\n${members.join('')}</dict>\n`;
}

const writers: Record<Format, (value: Value) => string> = {
  openstep: (value) => `// !$*UTF8*$!\n${openStep(value)}\n`,
  json: (value) => JSON.stringify(value, undefined, 1),
  xml: (value) => `<?xml version="1.0"?>\n<!DOCTYPE plist>\n<plist version="1.0">\n${xml(value)}</plist>\n`,
};
