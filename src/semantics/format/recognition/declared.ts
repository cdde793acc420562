/** The format functions that a library's facts, an attribute or an annotation declare as such. */
import { isFormat, type LibraryFunction } from '../../../library';
import { attachment } from '../../../source/attachment';
import type { CallExpr } from '../../../syntax/ast';
import type { Attribute } from '../../../syntax/declaration';
import type { Callee } from '../../calls';
import type { Program } from '../../program';
import { isIntegral, isText } from '../../types';
import type { FormatSignature, FormatStyle } from '../signature';

export function signatureOfLibrary({ roles, sizesBuffers }: LibraryFunction): FormatSignature | undefined {
  const format = roles.findIndex(isFormat);
  if (format < 0) return undefined;
  const style =
    roles[format] === 'printf format' ? 'printf' : roles[format] === 'scanf format' ? 'scanf' : 'strftime';
  return {
    style,
    format,
    firstArgument: roles.at(-1) === '...' ? format + 1 : undefined,
    source: 'library',
    secure: sizesBuffers,
  };
}

/** Microsoft's C++ library also has `sprintf_s` and its kin without the size, for arrays. */
export function librarySignature(
  library: LibraryFunction,
  call: CallExpr,
  program: Program,
): FormatSignature | undefined {
  const signature = signatureOfLibrary(library);
  if (!signature || !library.lengthOptional) return signature;
  const types = call.args.slice(0, signature.format + 1).map((arg) => program.typeOf(arg));
  if (isIntegral(types[signature.format - 1])) return signature;
  const format = types.findIndex((type, index) => index > 0 && isText(type));
  const sure = format > 0 && types.slice(1, format).every(isIntegral);
  return sure ? { ...signature, format, firstArgument: signature.firstArgument && format + 1 } : undefined;
}

export function declaredSignature({
  attributes,
  candidates,
  owner,
  constructs,
}: Callee): FormatSignature | undefined {
  const attribute = attributes.find(({ name, args }) => name === 'format' && args.length === 3);
  if (attribute) return owner || constructs ? attributeSignature(attribute, 2) : functionSignature(attribute);
  const { parameters = [], variadic = false } = candidates[0]?.type.syntax ?? {};
  const annotation = (annotations: Attribute[]): string | undefined =>
    annotations.find(({ name }) => /format_string/.test(name))?.name;
  const format = parameters.findIndex((parameter) => annotation(parameter.attributes));
  const name = format < 0 ? undefined : annotation(parameters[format].attributes);
  if (!name) return undefined;
  const style = /scanf/i.test(name) ? 'scanf' : 'printf';
  return {
    style,
    format,
    firstArgument: variadic ? parameters.length : undefined,
    source: 'declared',
    secure: name.includes('_s_'),
  };
}

const functionSignature = attachment((attribute: Attribute) => attributeSignature(attribute, 1));

/** `base` is the number that the attribute gives the first argument: a member function counts `this`. */
export function attributeSignature(
  { args: [archetype, ...positions] }: Attribute,
  base: number,
): FormatSignature | undefined {
  const style =
    /^(?:gnu_|ms_)?(printf|scanf|strftime)0?$/.exec(archetype)?.[1] ??
    (/PRINTF|^syslog$/.test(archetype) ? 'printf' : undefined);
  const [format, first] = positions.map((text) =>
    text
      .replace(/[()]/g, '')
      .split('+')
      .reduce((sum, term) => sum + Number(term), 0),
  );
  if (!style || !(format >= base) || Number.isNaN(first)) return undefined;
  return {
    style: style as FormatStyle,
    format: format - base,
    firstArgument: first > format ? first - base : undefined,
    source: 'declared',
  };
}
