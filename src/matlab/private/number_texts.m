function texts = number_texts(values, name)
%NUMBER_TEXTS For each number, the decimal with the fewest digits that reads back as it. jsonencode would lose digits.
  if ~isnumeric(values) || ~isreal(values) || ~all(isfinite(values(:)))
    refuse('%s: a value is not a finite real number; correct it', name);
  end
  values = full(values(:)');
  if isa(values, 'single')
    digits = 6:9;
  else
    values = double(values);
    digits = 15:17;
  end
  texts = cell(size(values));
  left = 1:numel(values);
  for count = digits
    if isempty(left)
      break
    end
    text = sprintf(sprintf('%%.%dg ', count), values(left));
    texts(left) = strsplit(text(1:end - 1), ' ');
    left = left(cast(sscanf(text, '%f')', class(values)) ~= values(left));
  end
end
