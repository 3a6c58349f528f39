// An upright cylinder of radius 1 on z = 0 with rings of rectangular electrodes. They are numbered
// ring by ring from the lowest, each ring counter-clockwise from the +x axis.
// Override any constant with: gmsh -3 -setnumber NAME VALUE cylinder.geo
DefineConstant[
  height = 1.5,
  rings = 3,
  ring_1 = 0.4, ring_2 = 0.75, ring_3 = 1.1, // ascending heights, one for each ring
  per_ring = 16,
  width = 0.08,          // arc length and height of an electrode
  size = 0.1,            // element size
  electrode_size = 0.08, // element size at the electrodes' corners
  inclusions = 0,
  layers = 0
];
// Inclusion i, from 1, has centre (x_i, y_i, z_i) and radius a_i. It is a ball if length_i = 0, and
// else an upright cylinder of that length. Inclusions must not meet each other or the boundary,
// except that a rod may end exactly in the floor or the lid.

// In a cylinder with no inclusions, the cells can end at upright cylinders about the axis. There are
// so many layers of them, with the descending radii layer_1, layer_2 and so on.

Geometry.AutoCoherence = 0;

// An upright tube about (cx, cy), cut into patches at the angles[] and levels[].
// Gives patch[], numbered along the angles first, and the curve loops rim[] of its two ends.
Macro Tube
  n = #angles[]; top = #levels[] - 1;
  patch[] = {};
  For l In {0 : top}
    axis[l] = newp; Point(axis[l]) = {cx, cy, levels[l], size};
    For k In {0 : n - 1}
      p[l * n + k] = newp;
      Point(newp) = {cx + r * Cos(angles[k]), cy + r * Sin(angles[k]), levels[l],
                     (l == 0 || l == top) ? rim_size : electrode_size};
    EndFor
    For k In {0 : n - 1}
      arc[l * n + k] = newl;
      Circle(newl) = {p[l * n + k], axis[l], p[l * n + (k + 1) % n]};
    EndFor
  EndFor
  For l In {0 : top - 1}
    For k In {0 : n - 1}
      up[k] = newl; Line(up[k]) = {p[l * n + k], p[(l + 1) * n + k]};
    EndFor
    For k In {0 : n - 1}
      loop = newll;
      Curve Loop(loop) = {arc[l * n + k], up[(k + 1) % n], -arc[(l + 1) * n + k], -up[k]};
      patch[] += news; Surface(news) = {loop};
    EndFor
  EndFor
  For l In {0 : 1}
    rim[l] = newll; Curve Loop(rim[l]) = {arc[{l * top * n : l * top * n + n - 1}]};
  EndFor
Return

// Closes the last tube with two lids. Gives the surface loop shell.
Macro Lids
  For l In {0 : 1}
    lid[l] = news; Plane Surface(lid[l]) = {rim[l]};
  EndFor
  shell = newsl; Surface Loop(shell) = {patch[], lid[]};
Return

// A ball of radius r about (cx, cy, cz), from its eight octants. Gives the surface loop shell.
Macro Ball
  middle = newp; Point(middle) = {cx, cy, cz, size};
  For k In {0 : 3}
    p[k] = newp; Point(p[k]) = {cx + r * Cos(k * Pi / 2), cy + r * Sin(k * Pi / 2), cz, rim_size};
  EndFor
  For k In {0 : 3}
    arc[k] = newl; Circle(arc[k]) = {p[k], middle, p[(k + 1) % 4]};
  EndFor
  patch[] = {};
  For sense In {-1 : 1 : 2}
    pole = newp; Point(pole) = {cx, cy, cz + sense * r, rim_size};
    For k In {0 : 3}
      up[k] = newl; Circle(up[k]) = {p[k], middle, pole};
    EndFor
    For k In {0 : 3}
      loop = newll; Curve Loop(loop) = {arc[k], up[(k + 1) % 4], -up[k]};
      patch[] += news; Surface(news) = {loop} In Sphere {middle};
    EndFor
  EndFor
  shell = newsl; Surface Loop(shell) = {patch[]};
Return

// Whether inclusion i ends in the floor, and in the lid.
Macro Ends
  stands = z~{i} - length~{i} / 2 < 1e-9;
  hangs = z~{i} + length~{i} / 2 > height - 1e-9;
Return

// Inclusion i as a volume. Gives the surface loop shell.
Macro Inclusion
  cx = x~{i}; cy = y~{i}; cz = z~{i}; r = a~{i}; rim_size = Min(size, 4 * size * r);
  If (length~{i} > 0)
    angles[] = {0, Pi / 2, Pi, 3 * Pi / 2};
    levels[] = {stands ? 0 : cz - length~{i} / 2, hangs ? height : cz + length~{i} / 2};
    Call Tube;
    Call Lids;
  Else
    Call Ball;
  EndIf
  inside = newv; Volume(inside) = {shell};
  Physical Volume(Sprintf("inclusion-%g", i)) = {inside};
Return

cx = 0; cy = 0; r = 1; rim_size = size;
For k In {0 : 2 * per_ring - 1}
  angles[k] = 2 * Pi * Floor(k / 2) / per_ring + (k % 2 - 0.5) * width;
EndFor
levels[] = {0};
For j In {1 : rings}
  levels[] += {ring~{j} - width / 2, ring~{j} + width / 2};
EndFor
levels[] += height;
Call Tube;
For e In {0 : rings * per_ring - 1}
  Physical Surface(Sprintf("electrode-%g", e + 1)) =
    {patch[(2 * Floor(e / per_ring) + 1) * 2 * per_ring + 2 * (e % per_ring)]};
EndFor

sleeves[] = {};
For i In {1 : layers}
  outer_patch[] = patch[]; outer_rim[] = rim[];
  r = layer~{i}; angles[] = {0, Pi / 2, Pi, 3 * Pi / 2}; levels[] = {0, height};
  Call Tube;
  For l In {0 : 1}
    lid[l] = news; Plane Surface(lid[l]) = {outer_rim[l], rim[l]};
  EndFor
  shell = newsl; Surface Loop(shell) = {outer_patch[], patch[], lid[]};
  sleeves[] += newv; Volume(newv) = {shell};
EndFor

// A rod that ends in the floor or the lid makes a hole there, and its skin joins the wall.
wall[] = patch[]; floor[] = {rim[0]}; roof[] = {rim[1]};
For i In {1 : inclusions}
  Call Ends;
  If (stands || hangs)
    Call Inclusion;
    wall[] += patch[];
    If (stands) floor[] += rim[0]; Else wall[] += lid[0]; EndIf
    If (hangs) roof[] += rim[1]; Else wall[] += lid[1]; EndIf
  EndIf
EndFor
lid[0] = news; Plane Surface(lid[0]) = {floor[]};
lid[1] = news; Plane Surface(lid[1]) = {roof[]};
shells[] = {newsl}; Surface Loop(shells[0]) = {wall[], lid[]};

For i In {1 : inclusions}
  Call Ends;
  If (!stands && !hangs)
    Call Inclusion;
    shells[] += shell;
  EndIf
EndFor

body = newv; Volume(body) = {shells[]};
Physical Volume("background") = {body, sleeves[]};
Mesh.CharacteristicLengthMax = size;
Mesh.Algorithm = 6;
Mesh.Algorithm3D = 1;
