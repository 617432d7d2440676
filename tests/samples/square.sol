MeshVersionFormatted 2
Dimension 2
SolAtVertices 4
1 1
1.5 2.5 3.5 4.5
SolAtTriangles 2
1 2
1 0  0 1
End
