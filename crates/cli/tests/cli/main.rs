//! The command, as a user runs it.

mod certify;
mod commands;
mod exchange;
mod figures;
mod files;
mod games;
mod prove;
mod render;
mod reuse;
mod routes;
mod scripts;
mod search;
mod shell;
mod solvers;
mod system;
mod theorems;
