// A plugin for TypeDoc that lists each member of a class once, where it is declared. A class still links to what it extends.
import { Converter, ReflectionKind } from 'typedoc';

/** TypeDoc has traced the inheritance by then, and has not yet grouped the members. */
const PRIORITY = -50;

export function load({ converter }) {
  const removeInherited = ({ project }) => {
    for (const { children = [] } of project.getReflectionsByKind(ReflectionKind.Class))
      for (const member of children.filter(({ inheritedFrom }) => inheritedFrom)) project.removeReflection(member);
  };
  converter.on(Converter.EVENT_RESOLVE_END, removeInherited, PRIORITY);
}
