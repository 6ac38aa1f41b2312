// Name LoomFlat, which follows the mesh's UVs
//     Inputs:  UV (Vector 2)
// or LoomSolid, which carves the mesh out of the solid texture. Set the graph's Fragment Normal Space to Object.
//     Inputs:  Position (Vector 3) and Normal (Vector 3), both in Object space
//
// Outputs of either, for the blocks of the same names in a Lit graph:
//     BaseColor (Vector 3), Normal (Vector 3), Metallic (Float), Smoothness (Float), Emission (Vector 3),
//     Occlusion (Float), Alpha (Float)
