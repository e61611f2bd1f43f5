function yes = is_text(value)
%IS_TEXT Whether a value is a row of characters, or one of MATLAB's strings.
  yes = (ischar(value) && size(value, 1) <= 1) || (isstring(value) && isscalar(value));
end
