/** The methods of a `Relation`, by the most arguments that they take. */
export const ARITIES = {
  0: ["count", "nodeCount", "entries"],
  1: [
    "equals",
    "isSubsetOf",
    "union",
    "intersection",
    "leftResidual",
    "rightResidual",
    "symmetricQuotient",
    "directSum",
    "leftTupling",
    "rightTupling",
    "productOrder",
    "sumOrder",
    "cardinalityFilter",
  ],
  2: ["has", "compose"],
  3: ["with"],
} as const;
