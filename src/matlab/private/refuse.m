function refuse(varargin)
%REFUSE Raise the error for bad input. The arguments are those of sprintf.
  error('vsl:refused', '%s', sprintf(varargin{:}));
end
