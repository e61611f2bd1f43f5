function answer = run_command(name, scenario, words, folder)
%RUN_COMMAND Run vsl on a scenario, and return its output and its warnings. A refusal is the error vsl:refused.
%   The command is the one that the environment variable VSL_COMMAND names, or else the one on the PATH.
  program = getenv('VSL_COMMAND');
  if isempty(program)
    program = 'vsl';
  end

  % A struct goes to standard input, so that its table files are found from the current folder.
  json = '';
  if isstruct(scenario)
    json = scenario_json(scenario);
    source = '-';
  else
    source = path_text(scenario, 'scenario');
  end
  write_text([folder 'input'], json);
  command = strjoin(cellfun(@quoted, [{program, name, source}, words], 'UniformOutput', false), ' ');
  streams = [' <' quoted([folder 'input']) ' >' quoted([folder 'output']) ' 2>' quoted([folder 'log'])];
  [code, ~] = system([command streams]);

  messages = strrep(read_text([folder 'log']), folder, '');
  if code == 2
    refuse('%s', strtrim(regexprep(messages, '^(warning: [^\n]*\n)*error: (standard input: )?', '', 'once')));
  elseif ~any(code == [0 1 3])
    error('vsl:failed', '''%s'' ended with the exit code %d. Is it installed? VSL_COMMAND can give its path.\n%s', ...
      program, code, messages);
  end
  answer.output = read_text([folder 'output']);
  answer.warnings = regexp(messages, '(?<=^warning: )[^\r\n]*', 'match', 'lineanchors');
  cellfun(@pass_on, answer.warnings);
end

function pass_on(message)
  if isempty(regexp(message, '^(the tolerance|rho is wider than) ', 'once'))
    warning('vsl:warning', '%s', message);
  else
    warning('vsl:tolerance', '%s', message);
  end
end

function word = quoted(text)
% A Unix shell gives no character a meaning between single quotes. The shell of Windows has no such quotes.
  if isunix
    word = ['''' strrep(text, '''', '''\''''') ''''];
  elseif any(ismember(text, ['"%' char([10 13])]))
    refuse('''%s'' has a character that the shell of Windows would interpret; rename it', text);
  else
    word = ['"' regexprep(text, '(\\+)$', '$1$1') '"'];
  end
end

function write_text(file, text)
  id = fopen(file, 'w');
  closing = onCleanup(@() fclose(id));
  if ~isempty(text)
    fwrite(id, unicode2native(text, 'UTF-8'));
  end
end

function text = read_text(file)
  id = fopen(file, 'r');
  if id < 0
    error('vsl:failed', 'the shell could not start vsl; check that it is a POSIX shell, such as bash');
  end
  closing = onCleanup(@() fclose(id));
  bytes = fread(id, [1 Inf], '*uint8');
  text = '';
  if ~isempty(bytes)
    text = native2unicode(bytes, 'UTF-8');
  end
end
