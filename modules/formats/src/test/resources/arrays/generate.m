% Writes Octave's own formats, with the values that generate.py describes.
a = (0:2)' * 10 + (0:3);
cube = cat(1, reshape(a, 1, 3, 4), reshape(a + 100, 1, 3, 4));
z = a - 1i * a;
short = int16(a);
s.meas = a;
c = {'words', a};
odd = mod(a, 2) == 1;
save -hdf5 octave.h5 a cube z short s c odd
save -v7 flags.mat odd
save -text flags.txt odd
