function save_run(run, file)
%SAVE_RUN Save a solver's arrays for the command. Their sizes are checked here, since it would also accept a transpose.
  arrays = struct();
  for name = {'t', 'x', 'rho', 'u'}
    if isfield(run, name{1}) && ~isempty(run.(name{1}))
      values = run.(name{1});
      if ~isnumeric(values) || ~isreal(values)
        refuse('%s is not an array of real numbers', name{1});
      end
      arrays.(name{1}) = full(values);
    elseif ~strcmp(name{1}, 'u')
      refuse('%s is missing or empty; give the arrays t, x and rho, or the path of a file', name{1});
    end
  end
  if isfield(arrays, 'u') && ~isequal(long_axes(size(arrays.u)), long_axes(size(arrays.rho)))
    refuse('u has the size %s, and rho has %s; give one u for each rho', mat2str(size(arrays.u)), mat2str(size(arrays.rho)));
  end
  arrays = laid_out(arrays);
  save(file, '-v6', '-struct', 'arrays');
end

function arrays = laid_out(arrays)
% A matrix with a row for each time and its two axes, or else a list of points.
  if isequal(long_axes(size(arrays.t)), long_axes(size(arrays.x)), long_axes(size(arrays.rho)))
    arrays = structfun(@(values) values(:), arrays, 'UniformOutput', false);
    return
  end
  shape = [numel(arrays.t), numel(arrays.x)];
  if ~isvector(arrays.t) || ~isvector(arrays.x) || ~isequal(long_axes(size(arrays.rho)), long_axes(shape))
    refuse('rho has the size %s, but t has %s and x has %s; give a row for each time and a column for each position', ...
      mat2str(size(arrays.rho)), mat2str(size(arrays.t)), mat2str(size(arrays.x)));
  end
  arrays.rho = reshape(arrays.rho, shape);
  if isfield(arrays, 'u')
    arrays.u = reshape(arrays.u, shape);
  end
  arrays.rows_are_times = 1;
end

function lengths = long_axes(shape)
  lengths = shape(shape ~= 1);
end
