// A plugin for TypeDoc that lists each member once, where it is declared. A class or an interface still links to what it extends.
import { Converter } from 'typedoc';

export function load({ converter }) {
  converter.on(
    Converter.EVENT_RESOLVE_END,
    ({ project }) => {
      const inherited = Object.values(project.reflections).filter(
        ({ variant, inheritedFrom }) => variant === 'declaration' && inheritedFrom?.reflection,
      );
      for (const member of inherited) project.removeReflection(member);
    },
    1,
  );
}
