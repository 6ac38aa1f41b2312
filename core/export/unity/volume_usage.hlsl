// The graph is a volume. Use an Unlit, Transparent graph that renders the Back face, on a cube of side 1.
//
// Name LoomVolume
//     Inputs:  Position (Vector 3), Camera (Vector 3) and ToLight (Vector 3), all in Object space
//     Outputs: BaseColor (Vector 3), Alpha (Float)
