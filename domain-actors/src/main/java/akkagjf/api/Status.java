package akkagjf.api;

import java.util.List;

/**
 * Where a run stands.
 *
 * @param step the furthest that all cells have reached
 * @param lastStep where the run ends; zero while the input is being read
 * @param nodes the addresses that hold cells; empty before the first step
 * @param recoveries how often the run has gone back after losing a node
 * @param ended whether the result is there
 */
public record Status(long step, long lastStep, List<String> nodes, int recoveries, boolean ended) {}
