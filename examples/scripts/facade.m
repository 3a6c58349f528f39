% Calls Lacuna's Java facade from MATLAB or Octave, after `make install`.
% MATLAB must run on Java 17 or newer: call jenv("/path/to/jdk-17") once, and restart it.
% Set the variable lacuna to the installation, or it is taken to be ~/.local.
if ~exist('lacuna', 'var')
  lacuna = fullfile(getenv('HOME'), '.local');
end
for jar = dir(fullfile(lacuna, 'share', 'lacuna', 'lib', '*.jar'))'
  javaaddpath(fullfile(jar.folder, jar.name));
end

% MATLAB turns Java's nested arrays into matrices by itself. Octave must read them row by row.
if exist('OCTAVE_VERSION', 'builtin')
  plain = @(rows) cell2mat(arrayfun(@(i) rows(i)', (1:size(rows, 1))', 'UniformOutput', false));
  first = @(frames) plain(frames(1));
else
  plain = @(rows) rows;
  first = @(frames) squeeze(frames(1, :, :));
end

settings = javaObject('eit.lacuna.facade.Settings');
m = 16;
model = javaMethod('disk', 'eit.lacuna.facade.Model', m, settings);

centres = plain(model.centres());
sigma = 1 + (hypot(centres(:, 1) - 0.3, centres(:, 2) - 0.2) < 0.2);
V = plain(model.simulate(sigma)) - plain(model.simulate(model.background()));

[j, k] = ndgrid(1:m);
observed = V;
observed(ismember(mod(j - k, m), [m - 1, 0, 1])) = NaN;
% The values go row by row, here with no imaginary part.
frames = javaMethod('of', 'eit.lacuna.facade.Frames', reshape(observed', [], 1), [], int32([m, m]));

filled = model.interpolate(frames, settings.set('method', 'geometric').set('radius', '0.8'));
said = filled.warnings();
for i = 1:size(said, 1)
  warning('%s', char(said(i)));
end
matrix = first(filled.matrices());
fprintf('error: %.3f %%\n', 100 * norm(matrix - V, 'fro') / norm(V, 'fro'));

image = model.reconstruct(frames, settings.set('method', 'linearized'));
[~, peak] = max(plain(image.values()));
fprintf('peak: %.3f %.3f\n', centres(peak, :));
