import {
  AmbientLight,
  ArrowHelper,
  Box3,
  Box3Helper,
  DirectionalLight,
  DoubleSide,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Size } from "../controls/useCanvas";
import type { Inks } from "../shell/theme";
import { radians } from "../tiles/grid";
import type { Block } from "./block";
import { surfaceOf } from "./surface";

/** An isosurface in its box, which a finger turns and two zoom. It is drawn only when something changes. */
export class SolidScene {
  private readonly renderer: WebGLRenderer;
  private readonly controls: OrbitControls;
  private readonly camera = new PerspectiveCamera(32, 1, 0.1, 20_000);
  private readonly scene = new Scene();
  private readonly bodies = new Mesh(undefined, new MeshLambertMaterial({ vertexColors: true, side: DoubleSide }));
  private readonly frame = new Box3Helper(new Box3(), 0x808a94);
  private readonly north = new ArrowHelper();
  private isAimed = false;

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener("change", () => this.render());
    const sun = new DirectionalLight(0xffffff, 2.2);
    sun.position.set(-0.5, -0.8, 1.2);
    this.scene.add(new AmbientLight(0xffffff, 1.1), sun, this.bodies, this.frame, this.north);
  }

  show(block: Block, threshold: number, enclosesHigh: boolean, inks: Inks): void {
    const { width, length, deepest } = block;
    const span = Math.hypot(width, length, deepest);
    const north = new Vector3(Math.cos(radians(block.azimuthDegrees)), Math.sin(radians(block.azimuthDegrees)), 0);
    this.bodies.geometry.dispose();
    this.bodies.geometry = surfaceOf(block, threshold, enclosesHigh);
    this.frame.box.set(new Vector3(-width / 2, -length / 2, -deepest), new Vector3(width / 2, length / 2, 0));
    this.north.position.set(-width / 2, length / 2, 0);
    this.north.setDirection(north);
    this.north.setLength(span / 8, span / 24, span / 40);
    this.north.setColor(inks.alarm);
    if (!this.isAimed) {
      // From the south, as the map is usually seen.
      this.camera.position.copy(north).multiplyScalar(-1).setZ(0.95);
      this.camera.position.setLength((1.9 * span) / Math.min(1, this.camera.aspect));
      this.controls.target.set(0, 0, -deepest / 2);
      this.controls.update();
      this.isAimed = true;
    }
    this.render();
  }

  resize({ width, height }: Size): void {
    if (width === 0 || height === 0) return;
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
    this.render();
  }

  dispose(): void {
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private render(): void {
    this.renderer.render(this.scene, this.camera);
  }
}
