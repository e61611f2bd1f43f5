function text = path_text(file, name)
%PATH_TEXT A path that the command cannot take for a flag. ~/ is the home folder, as it is for fopen.
  if ~is_text(file) || isempty(char(file)) || any(char(file) == 0)
    refuse('%s: this is neither a path nor a struct; give one of those', name);
  end
  text = char(file);
  if text(1) == '-'
    text = ['.' filesep text];
  elseif isunix && strncmp(text, '~/', 2)
    text = [getenv('HOME') text(2:end)];
  end
end
