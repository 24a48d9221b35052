using MdScHw.Cli;

Interruption.Listen();
return Application.Run(args, Console.Out, Console.Error, ConsoleStreams.Create());
