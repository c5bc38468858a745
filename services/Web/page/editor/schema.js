// What the server's JSON Schema says of the keys of one model.

const SERIES = '#/definitions/series';

/** @param {any} schema @param {string | undefined} model */
export function keysOf(schema, model) {
  const root = schema.oneOf.find(one => one.properties.model.enum[0] === model);
  const isSeries = property => property?.anyOf?.some(form => form.$ref === SERIES) ?? false;
  const formsOf = property => [...property?.anyOf ?? [property], ...(isSeries(property) ? schema.definitions.series.anyOf : [])];
  const itemOf = property => formsOf(property).find(form => form?.items?.properties)?.items;
  const inside = property => Object.assign({}, ...formsOf(property).map(form => form?.properties));
  /** @param {string[]} path in which an item of a list goes by its name */
  const at = path => path.reduce((property, step) => inside(property)[step] ?? itemOf(property), root);

  /** The keys that a mapping may hold, with those of the mappings inside it. @returns {{path: string[], isSeries: boolean, isList: boolean}[]} */
  const under = (property, path = []) => Object.entries(inside(property)).flatMap(([key, inner]) => {
    const isMapping = !isSeries(inner) && inner.anyOf?.every(form => form.properties || form.$ref);
    return isMapping ? under(inner, [...path, key]) : [{ path: [...path, key], isSeries: isSeries(inner), isList: itemOf(inner)?.properties.name != null }];
  });

  return {
    /** @returns {string | undefined} */
    meaning: path => at(path)?.description,
    under: path => under(at(path)),
  };
}
