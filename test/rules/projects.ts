import { pbxproj, type TargetSketch } from '../project/xcode-project';

type Sketch = Omit<TargetSketch, 'sources'> & { sources: string[] };

/** The project file for these targets, to spread among a test's files. */
export function xcodeProject(targets: Record<string, Sketch>, project: Parameters<typeof pbxproj>[1] = {}) {
  const sketches = Object.entries(targets).map(([name, { sources, ...rest }]) => [
    name,
    { ...rest, sources: Object.fromEntries(sources.map((path) => [path, {}])) },
  ]);
  return { 'App.xcodeproj/project.pbxproj': pbxproj(Object.fromEntries(sketches), project) };
}

/** Two targets of the same sources, of which `Lite` defines `LITE`. */
export const fullAndLite = (...sources: string[]) =>
  xcodeProject({ Full: { sources }, Lite: { sources, settings: { GCC_PREPROCESSOR_DEFINITIONS: 'LITE=1' } } });
