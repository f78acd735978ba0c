import type { Directive } from '../../preprocessor/directive';
import type { Inclusion } from '../../preprocessor/inclusion';
import type { SourceFile } from '../../preprocessor/source-file';
import { isCxx, isHeader, languageOf } from '../../project/languages';
import type { FileModel } from '../../semantics/file-model';
import { isSystemHeader } from '../../sdk/headers';
import { syntaxOf } from '../../syntax/file-syntax';
import { isStandIn } from '../../syntax/reading';
import { basename } from '../../text/paths';
import type { Span } from '../../text/span';
import type { Rule } from '../rule';
import { compilationsOf, modelsLike, sourcesReaching } from './compilations';
import { cxxIn } from './cxx-syntax';

const user = '#import "Mixer.h"\n\nMixer *makeMixer(void) { return [Mixer new]; }\n';
const header = (forward: string) =>
  `#import <Foundation/Foundation.h>\n\n${forward} Engine;\n\n@interface Mixer : NSObject {\n    ${forward} Engine *_engine;\n}\n@end\n`;

export const cxxInObjcHeader: Rule = {
  id: 'cxx-in-objc-header',
  severity: 'warning',
  summary: 'A header that C or Objective-C includes holds C++.',
  explanation: `A header is compiled in the language of the file that includes it. {source} is not C++, so it fails \
here, with an error such as "unknown type name 'class'" or "'vector' file not found". There are several ways out:

- For a pointer to a C++ class, declare it as \`struct Name;\`, which both languages read.
- Move instance variables, properties and methods that use C++ to a class extension in the \`.mm\` file.
- Keep all C++ members in one structure that only the \`.mm\` file defines, and hold a pointer to it (pimpl).
- Put what only C++ callers need inside \`#ifdef __cplusplus\`, but never instance variables.
- Rename each file that includes the header to \`.mm\`.`,
  placeholders: { source: 'A .m or .c file' },
  bad: { 'Mixer.h': header('class'), 'App.m': user },
  good: { 'Mixer.h': header('struct'), 'App.m': user },

  checkWorkspace({ models, program, report }) {
    const source = models[0]?.source;
    if (!source || !isHeader(source.path)) return;
    const readings = new Map(models.map((model) => [model.syntax, model.inclusion]));
    if (![...readings.values()].some((inclusion) => cxxOf(inclusion).length > 0)) return;
    const found = new Map<number, Piece & { readonly includers: FileModel[] }>();
    for (const path of sourcesReaching(program, source.path)) {
      // One that fails is enough to name, and the others are costly to read.
      if (found.size > 0) break;
      if (isCxx(languageOf(path) ?? 'c')) continue;
      for (const { model, inclusion } of compilationsOf(program, path, source.path)) {
        if (isCxx(model.settings.toolchain.language)) continue;
        for (const piece of cxxOf(inclusion))
          if (!found.get(piece.span.start)?.includers.push(model))
            found.set(piece.span.start, { ...piece, includers: [model] });
      }
    }
    for (const { span, what, includers } of found.values()) {
      const { source: includer, settings, translationUnit } = includers[0]!;
      const language = settings.toolchain.language === 'c' ? 'C' : 'Objective-C';
      const name = basename(includer.path);
      const route = firstImport(translationUnit.inclusions.find((each) => each.source === source)!);
      report(
        {
          span,
          message: `${what} is C++, but '${name}' compiles this header as ${language}.`,
          names: { source: name },
          related: route && [{ ...route.code, path: route.source.path, message: 'This import leads here.' }],
        },
        modelsLike(
          models,
          includers.map(({ selection }) => selection),
        ),
      );
    }
  },
};

interface Piece {
  readonly span: Span;
  readonly what: string;
}

function cxxOf(inclusion: Inclusion): Piece[] {
  const { source, outcomes } = inclusion;
  const imports = source.directives.flatMap((directive) => {
    const { header, path, inclusion: inner } = outcomes[directive.index] ?? {};
    // No rule runs on a `.hpp`, so what it holds is laid at its import.
    const isCxxHeader = path
      ? inner && languageOf(path) === 'c++' && cxxOf(inner).length > 0
      : header && (isCxxLibraryHeader(header.name) || languageOf(header.name) === 'c++');
    return isCxxHeader ? [{ span: directive.code, what: `'${header!.name}'` }] : [];
  });
  const code = syntaxOf(inclusion).views.flatMap((view) =>
    cxxIn(view.fragment).flatMap((piece) => {
      // `FOUNDATION_EXPORT` and its kin are read as `extern "C"` in every language.
      const macro = view.tokens[piece.last]?.via?.expansion.macro;
      const isGuarded =
        macro &&
        (isStandIn(macro) || (macro.directive && testsLanguage(macro.directive.source, macro.directive.start)));
      return isGuarded ? [] : [{ span: view.span(piece), what: piece.what }];
    }),
  );
  return [...imports, ...code].filter(
    ({ span }) => inclusion.activityAt(span.start) === 'active' && !testsLanguage(source, span.start),
  );
}

/** The C++ library's are the only system headers with no extension. */
const isCxxLibraryHeader = (name: string) => !name.includes('.') && isSystemHeader(name);

function testsLanguage(source: SourceFile, offset: number): boolean {
  for (let branch = source.branchAt(offset); branch; branch = branch.conditional?.parent) {
    if (branch.conditional?.branches.some(({ tokens }) => tokens.some(({ text }) => text === '__cplusplus')))
      return true;
  }
  return false;
}

function firstImport({ includedBy }: Inclusion): Directive | undefined {
  return includedBy && (firstImport(includedBy.inclusion) ?? includedBy.directive);
}
