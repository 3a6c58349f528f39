// A simple slice of a chest: an ellipse with two lungs, a heart and a spine, and 16 or 32 electrodes.
// Regions: lung, heart, spine and tissue. It is seen from the feet: the front is at +y and the left at +x.
// Electrode 1 is in front and the others run clockwise, as on most belts.
DefineConstant[ electrodes = 16, size = 0.045 ];

Macro Ring
  // A closed polygon of `corners` points on the ellipse (x, y, a, b); its lines start at `firstLine`.
  firstPoint = newp;
  For i In {0:corners - 1}
    angle = 2 * Pi * (i - 0.5) / corners;
    Point(firstPoint + i) = {x + a * Cos(angle), y + b * Sin(angle), 0, spacing};
  EndFor
  firstLine = newl;
  For i In {0:corners - 1}
    Line(firstLine + i) = {firstPoint + i, firstPoint + (i + 1) % corners};
  EndFor
  loop = newll;
  Curve Loop(loop) = {firstLine:firstLine + corners - 1};
Return

x = 0; y = 0; a = 1; b = 0.75; corners = 128; spacing = size / 3;
Call Ring;
wall = loop;
For k In {1:electrodes}
  Physical Curve(Sprintf("electrode-%g", k)) = {firstLine + (corners * 5 / 4 - (k - 1) * corners / electrodes) % corners};
EndFor

xs[] = {-0.5, 0.5, 0, 0};
ys[] = {-0.05, -0.05, 0.3, -0.5};
as[] = {0.28, 0.28, 0.2, 0.1};
bs[] = {0.42, 0.42, 0.2, 0.1};
spacing = size;
For organ In {0:3}
  x = xs[organ]; y = ys[organ]; a = as[organ]; b = bs[organ]; corners = Round(70 * (a + b));
  Call Ring;
  loops[organ] = loop;
  Plane Surface(organ + 1) = {loop};
EndFor
Plane Surface(5) = {wall, loops[]};

Physical Surface("lung") = {1, 2};
Physical Surface("heart") = {3};
Physical Surface("spine") = {4};
Physical Surface("tissue") = {5};
// Lacuna names the sides in pictures of a mesh that has this region.
Physical Surface("front-at-top") = {1:5};
