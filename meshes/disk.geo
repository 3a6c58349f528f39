// The unit disk with equally spaced electrodes, the first on the +x axis, counter-clockwise.
// Override any constant with: gmsh -2 -setnumber NAME VALUE disk.geo
DefineConstant[
  electrodes = 16,
  width = 0.04,          // arc length of an electrode
  size = 0.04,           // element size
  electrode_size = 0.04, // element size at the electrodes' ends
  inclusions = 0
];
// Inclusion i, from 1, is the ellipse with centre (x_i, y_i) and semi-axes a_i and b_i, turned by
// angle_i radians. With half_i = 1 it is only the half on the positive side of its a axis.
// Inclusions must not meet each other or the boundary.

centre = newp; Point(centre) = {0, 0, 0, size};
For k In {0 : 2 * electrodes - 1}
  t = 2 * Pi * Floor(k / 2) / electrodes + (k % 2 - 0.5) * width;
  rim[k] = newp; Point(rim[k]) = {Cos(t), Sin(t), 0, electrode_size};
EndFor
For k In {0 : 2 * electrodes - 1}
  arc[k] = newl; Circle(arc[k]) = {rim[k], centre, rim[(k + 1) % (2 * electrodes)]};
EndFor
loops[0] = newll; Curve Loop(loops[0]) = {arc[]};

For i In {1 : inclusions}
  middle = newp; Point(middle) = {x~{i}, y~{i}, 0, size};
  // Small inclusions get at least two dozen segments.
  local_size = Min(size, Min(a~{i}, b~{i}) / 4);
  quarters = half~{i} ? 2 : 4;
  For q In {0 : 3}
    u = a~{i} * Cos(q * Pi / 2); v = b~{i} * Sin(q * Pi / 2);
    vertex[q] = newp;
    Point(vertex[q]) = {x~{i} + u * Cos(angle~{i}) - v * Sin(angle~{i}),
                        y~{i} + u * Sin(angle~{i}) + v * Cos(angle~{i}), 0, local_size};
  EndFor
  outline[] = {};
  For q In {0 : quarters - 1}
    outline[q] = newl;
    Ellipse(outline[q]) = {vertex[q], middle, vertex[a~{i} < b~{i}], vertex[(q + 1) % 4]};
  EndFor
  If (half~{i})
    outline[2] = newl; Line(outline[2]) = {vertex[2], vertex[0]};
  EndIf
  loops[i] = newll; Curve Loop(loops[i]) = {outline[]};
  inside = news; Plane Surface(inside) = {loops[i]};
  Physical Surface(Sprintf("inclusion-%g", i)) = {inside};
EndFor

body = news; Plane Surface(body) = {loops[]};
Physical Surface("background") = {body};
For k In {0 : electrodes - 1}
  Physical Curve(Sprintf("electrode-%g", k + 1)) = {arc[2 * k]};
EndFor

// Fine elements stay near the electrodes instead of spreading inwards from the boundary.
Field[1] = Distance; Field[1].NodesList = {rim[]};
Field[2] = MathEval; Field[2].F = Sprintf("%.12g + 0.25 * F1", electrode_size);
Background Field = 2;
Mesh.CharacteristicLengthMax = size;
Mesh.CharacteristicLengthExtendFromBoundary = 0;
Mesh.Algorithm = 6;
