using MdScHw.Cli;

return Application.Run(args, Console.Out, Console.Error);
